package org.motiondex.mining.ngram;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import org.motiondex.mining.RandomData;
import org.motiondex.mining.SeededProperty;
import org.motiondex.mining.signal.Interval;
import org.motiondex.mining.transcript.Primitive;
import org.motiondex.mining.transcript.TranscriptSpec;
import org.motiondex.mining.transcript.Transcripts;
import org.motiondex.mining.transcript.View;

class ConjunctionTest {
    private static final List<TranscriptSpec> SPECS = List.of(
            new TranscriptSpec("a.acc.x", View.MEASURED, 0.2), new TranscriptSpec("a.acc.y", View.MEASURED, 0.2));
    private static final List<Primitive> ALPHABET = List.of(new Primitive('a', 0.0, 0, 0, "low"));

    @SeededProperty
    void theFirstConditionCountsWhereTheSecondHoldsNearby(@ForAll Random random) {
        byte[][] symbols = {RandomData.symbols(random, 50, 6), RandomData.symbols(random, 50, 6)};
        int steps = random.nextInt(4);
        Interval span = new Interval(0, 5);
        List<Interval> found = new Conjunction(
                        SPECS.stream()
                                .map(spec -> Condition.parse("a", spec, ALPHABET))
                                .toList(),
                        0.1 * steps)
                .find(span, new Transcripts(span, symbols), SPECS);
        for (int i = 0; i < 50; i++) {
            double middle = 0.1 * (i + 0.5);
            assertThat(found.stream().anyMatch(place -> place.start() < middle && middle < place.end()))
                    .isEqualTo(symbols[0][i] == 0
                            && IntStream.rangeClosed(Math.max(0, i - steps), Math.min(49, i + steps))
                                    .anyMatch(j -> symbols[1][j] == 0));
        }
    }
}
