package org.motiondex.mining.ngram;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.constraints.IntRange;
import org.motiondex.mining.RandomData;
import org.motiondex.mining.SeededProperty;
import org.motiondex.mining.transcript.TranscriptSpec;
import org.motiondex.mining.transcript.Transcripts;
import org.motiondex.mining.transcript.View;

class NgramSpaceTest {
    private static final TranscriptSpec SPEC = new TranscriptSpec("a.acc.x", View.MEASURED, 0.2);

    @SeededProperty
    void sharesAreThoseOfCountingSubstringsInAllPartsTogether(
            @ForAll @IntRange(min = 1, max = 3) int n,
            @ForAll @IntRange(min = 1, max = 3) int stride,
            @ForAll @IntRange(min = 1, max = 4) int parts,
            @ForAll @IntRange(min = 2, max = 5) int radix,
            @ForAll Random random) {
        byte[] symbols = RandomData.symbols(random, 80, radix);
        String text = Transcripts.spell(symbols).substring(5, 70);
        List<String> ngrams = IntStream.range(0, text.length() - (n - 1) * stride)
                .mapToObj(at -> IntStream.range(0, n)
                        .mapToObj(i -> "" + text.charAt(at + i * stride))
                        .collect(Collectors.joining("?".repeat(stride - 1))))
                .filter(ngram -> !ngram.contains("_"))
                .toList();
        NgramSpace space = new NgramSpace(List.of(new NgramShape(1, 1, 1), new NgramShape(n, stride, parts)), radix);
        float[] shares = new float[space.size()];
        space.count(symbols, 5, 70, shares);
        Map<String, Double> counted = new HashMap<>();
        for (int number = space.start(1); number < space.size(); number++) {
            counted.merge(space.ngram(SPEC, number).letters(), (double) shares[number], Double::sum);
        }
        assertThat(counted.keySet()).containsAll(ngrams);
        counted.forEach((letters, share) -> assertThat(share)
                .as(letters)
                .isCloseTo((double) Collections.frequency(ngrams, letters) / ngrams.size(), within(1e-5)));
    }

    @SeededProperty
    void aPrimitiveThatComesOnceIsCountedAtItsPlace(@ForAll @IntRange(max = 79) int at) {
        byte[] symbols = new byte[80];
        symbols[at] = 1;
        NgramSpace space = new NgramSpace(List.of(new NgramShape(1, 1, 4)), 2);
        float[] shares = new float[space.size()];
        space.count(symbols, 0, 80, shares);
        double meanQuarter = IntStream.range(0, 4)
                .mapToDouble(part -> part * 80 * shares[4 + part])
                .sum();
        assertThat(meanQuarter).isCloseTo(Math.max(0, Math.min(3, (at + 0.5) / 20 - 0.5)), within(1e-4));
    }
}
