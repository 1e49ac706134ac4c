package org.motiondex.mining.template.spotting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.motiondex.mining.Progress;
import org.motiondex.mining.Simulation;
import org.motiondex.mining.math.Clustering;
import org.motiondex.mining.math.KRule;
import org.motiondex.mining.signal.Example;
import org.motiondex.mining.signal.Interval;
import org.motiondex.mining.signal.Signal;
import org.motiondex.mining.transcript.Transcriber;
import org.motiondex.mining.transcript.TranscriptSpec;
import org.motiondex.mining.transcript.Transcripts;
import org.motiondex.mining.transcript.View;

class FrameCounterTest {
    private static final Signal SIGNAL =
            new Simulation(1).session(List.of("walk", "squat", "jump"), 2, 50).signal();
    private static final String CHANNEL = SIGNAL.names().get(0);
    private static final Transcriber TRANSCRIBER = Transcriber.fit(
            List.of(new Example(null, null, SIGNAL.names(), () -> SIGNAL)),
            List.of(new TranscriptSpec(CHANNEL, View.MEASURED, 0.03), new TranscriptSpec(CHANNEL, View.MEASURED, 0.2)),
            new Transcriber.Recipe(Clustering.KMEANS, KRule.FIXED, 6, false),
            1,
            Progress.NONE);

    @ParameterizedTest
    @ValueSource(doubles = {1, 2, 4})
    void eachFrameHasTheSharesOfAPlainCount(double usualSeconds) {
        Transcripts transcripts = TRANSCRIBER.transcribe(SIGNAL, null);
        Arrays.stream(transcripts.symbols())
                .forEach(symbols -> Arrays.fill(symbols, symbols.length / 3, symbols.length / 2, Transcripts.GAP));
        Frames frames = new Frames(transcripts, new Interval(1, SIGNAL.span().end() - 1), Timescale.of(usualSeconds));
        FrameCounter counter = new FrameCounter(frames, TRANSCRIBER);
        int radix = TRANSCRIBER.radix();
        int[] codes = IntStream.range(0, radix + radix * radix).toArray();
        for (int spec = 0; spec < 2; spec++) {
            byte[] symbols = transcripts.symbols()[spec];
            int[] borders = frames.symbolBorders(spec, TRANSCRIBER.specs().get(spec));
            FrameCounter.Counts counts = counter.count(spec, codes);
            for (int f = 0; f < frames.count(); f++) {
                int[] plain = new int[codes.length];
                int[] present = IntStream.range(borders[f], borders[f + 1])
                        .filter(at -> symbols[at] != Transcripts.GAP)
                        .toArray();
                for (int at : present) {
                    plain[symbols[at]]++;
                    long pair = Frames.PAIR.code(symbols, at, radix);
                    if (pair >= 0) {
                        plain[radix + (int) pair]++;
                    }
                }
                assertThat(counts.present()[f]).isEqualTo(Math.min(1, present.length));
                for (int code : codes) {
                    assertThat(Math.pow(counts.root(code, f, 1), 2))
                            .isCloseTo(plain[code] / Math.max(1.0, present.length), within(1e-4));
                }
            }
        }
    }
}
