package org.motiondex.mining.papers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.util.MathArrays;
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

    @Property(seed = "1", tries = 30)
    void theMinimumOfAQuadraticIsCommonsMathsSolutionOfItsEquations(@ForAll Random random) {
        RealMatrix root = MatrixUtils.createRealMatrix(
                Stream.generate(() -> random.doubles(6, -1, 1).toArray())
                        .limit(12)
                        .toArray(double[][]::new));
        RealMatrix curvature = root.transpose().multiply(root);
        double[] pull = random.doubles(6, -1, 1).toArray();
        double[] found = ScaledConjugateGradient.minimise(
                (point, gradient) -> {
                    double[] image = curvature.operate(point);
                    Arrays.setAll(gradient, i -> image[i] - pull[i]);
                    return MathArrays.linearCombination(point, image) / 2 - MathArrays.linearCombination(point, pull);
                },
                new double[6],
                100,
                Progress.NONE);
        assertThat(found).containsExactly(MatrixUtils.inverse(curvature).operate(pull), within(1e-4));
    }
}
