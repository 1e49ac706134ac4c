package org.motiondex.mining.template.spotting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class IntervalDecoderTest {
    private static final double THRESHOLD = 0.5;

    private static double merit(IntervalDecoder decoder, float[][] scores, int from, int to) {
        return (decoder.meanScore(scores, from, to) - THRESHOLD) * (to - from) - decoder.price(to - from);
    }

    /** Tries every interval of every length. */
    private static double bestMerit(IntervalDecoder decoder, float[][] scores) {
        double[] best = new double[scores[0].length + 1];
        for (int to = 1; to < best.length; to++) {
            best[to] = best[to - 1];
            for (int from = 0; from <= to - 2; from++) {
                best[to] = Math.max(best[to], best[from] + merit(decoder, scores, from, to));
            }
        }
        return best[best.length - 1];
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.5, 1.2, 2.5, 30})
    void noOtherSetOfIntervalsHasMoreMerit(double usualSeconds) {
        Random random = new Random(1);
        IntervalDecoder decoder =
                IntervalDecoder.fit(new double[] {0.7 * usualSeconds, usualSeconds, 2 * usualSeconds});
        for (int round = 0; round < 20; round++) {
            float[][] scores = new float[FrameScorer.PARTS][200];
            float level = 0;
            for (int f = 0; f < scores[0].length; f++) {
                level = random.nextInt(35) == 0 ? 1 - level : level;
                for (float[] part : scores) {
                    part[f] = level + 0.3f * (float) random.nextGaussian();
                }
            }
            assertThat(decoder.decode(scores, THRESHOLD).stream()
                            .mapToDouble(run -> merit(decoder, scores, run.from(), run.to()))
                            .sum())
                    .isCloseTo(bestMerit(decoder, scores), within(1e-3));
        }
    }

    @Test
    void theOrderOfThePartsDividesRepetitionsWithoutAPause() {
        IntervalDecoder decoder = IntervalDecoder.fit(new double[] {1.2});
        float[][] scores = new float[FrameScorer.PARTS][36];
        IntStream.range(0, 36).forEach(f -> scores[f % 12 / 4][f] = 1);
        assertThat(decoder.decode(scores, THRESHOLD))
                .extracting(IntervalDecoder.Run::from)
                .containsExactly(0, 12, 24);
    }
}
