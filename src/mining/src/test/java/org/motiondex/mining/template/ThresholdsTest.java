package org.motiondex.mining.template;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import org.motiondex.mining.SeededProperty;

class ThresholdsTest {
    private static float[] scores(Random random, double mean) {
        float[] scores = new float[1 + random.nextInt(20)];
        for (int i = 0; i < scores.length; i++) {
            // Halfway between two thresholds, so that rounding decides nothing.
            scores[i] = (Math.round(100 * mean + 15 * random.nextGaussian()) + 0.5f) / 100;
        }
        return scores;
    }

    private static double fScore(float[] own, float[] others, double alpha) {
        double right =
                IntStream.range(0, own.length).filter(i -> own[i] >= alpha).count();
        double wrong = IntStream.range(0, others.length)
                .filter(i -> others[i] >= alpha)
                .count();
        return right == 0 ? 0 : 2 / ((right + wrong) / right + own.length / right);
    }

    @SeededProperty
    void noThresholdInTheRangeHasABetterFScore(@ForAll Random random) {
        float[] own = scores(random, 0.6);
        float[] others = scores(random, 0.4);
        double chosen = fScore(own, others, Thresholds.best(own, others, 0.2, 0.5, 0.8));
        assertThat(IntStream.rangeClosed(20, 80)).allMatch(step -> fScore(own, others, step / 100.0) <= chosen + 1e-6);
    }
}
