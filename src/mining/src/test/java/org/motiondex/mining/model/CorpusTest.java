package org.motiondex.mining.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.motiondex.mining.signal.Channel;
import org.motiondex.mining.signal.Example;
import org.motiondex.mining.signal.Interval;
import org.motiondex.mining.signal.Signal;

class CorpusTest {
    private static final Signal TWO_MINUTES =
            Signal.of(List.of(new Channel("waist.acc.x", "m/s^2", 10, 0, new float[1200])));

    @ParameterizedTest
    @ValueSource(ints = {10, 2401, 10_000})
    void aSampleIsMostlyWindowsHoweverManyLongRecordingsThereAre(int recordings) {
        Corpus corpus = new Corpus(Collections.nCopies(recordings, new Corpus.Recording(TWO_MINUTES, null, List.of())));
        List<Example> sample = corpus.sample(300, 1);
        assertThat(sample)
                .hasSize(300)
                .filteredOn(example -> example.signal().get().span().length() < 13)
                .hasSizeGreaterThan(200);
    }

    @Test
    void counterexamplesAreRejectionsAndTheBlankTimeOfFullyLabelledRecordings() {
        List<Corpus.Trial> walk = List.of(new Corpus.Trial(new Interval(0, 100), "walk"));
        List<Corpus.Trial> rejections =
                List.of(new Corpus.Trial(new Interval(10, 12), "walk"), new Corpus.Trial(new Interval(20, 23), "run"));
        Function<Boolean, List<Example>> counterexamples = fullyLabelled -> new Corpus(
                        List.of(new Corpus.Recording(TWO_MINUTES, null, walk, rejections, fullyLabelled)))
                .counterexamples(100, 1);
        assertThat(counterexamples.apply(false)).extracting(Example::label).containsExactly("run");
        assertThat(counterexamples.apply(true))
                .extracting(Example::label)
                .startsWith("run", null)
                .hasSizeLessThan(10);
    }
}
