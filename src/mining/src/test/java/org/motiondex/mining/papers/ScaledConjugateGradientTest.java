package org.motiondex.mining.papers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.motiondex.mining.Progress;

class ScaledConjugateGradientTest {
    @Test
    void itFindsTheFloorOfRosenbrocksValley() {
        double[] found = ScaledConjugateGradient.minimise(
                (p, gradient) -> {
                    gradient[0] = -2 * (1 - p[0]) - 400 * p[0] * (p[1] - p[0] * p[0]);
                    gradient[1] = 200 * (p[1] - p[0] * p[0]);
                    return Math.pow(1 - p[0], 2) + 100 * Math.pow(p[1] - p[0] * p[0], 2);
                },
                new double[] {-1.2, 1},
                300,
                Progress.NONE);
        assertThat(found).containsExactly(new double[] {1, 1}, within(1e-3));
    }
}
