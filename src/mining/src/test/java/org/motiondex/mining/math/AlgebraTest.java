package org.motiondex.mining.math;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;

class AlgebraTest {
    private final Random random = new Random(3);
    private final float[][] dense = Stream.generate(this::row).limit(40).toArray(float[][]::new);
    private final float[] mean = row();
    private final float[][] products =
            SparseRow.products(Arrays.stream(dense).map(SparseRow::of).toList(), mean);

    private float[] row() {
        float[] row = new float[300];
        IntStream.range(0, 100).forEach(i -> row[random.nextInt(row.length)] = random.nextFloat());
        return row;
    }

    private static RealMatrix matrix(float[][] rows) {
        return MatrixUtils.createRealMatrix(Arrays.stream(rows)
                .map(r -> IntStream.range(0, r.length).mapToDouble(i -> r[i]).toArray())
                .toArray(double[][]::new));
    }

    @Test
    void productsAreThoseOfTheCentredRows() {
        Arrays.stream(dense).forEach(row -> Vectors.add(row, -1, mean));
        assertThat(matrix(products)
                        .subtract(matrix(dense).multiply(matrix(dense).transpose()))
                        .getFrobeniusNorm())
                .isLessThan(1e-3);
    }

    @Test
    void ridgeSolvesItsEquation() {
        float[][] solution = Ridge.solve(products, IntStream.range(0, 40).toArray(), dense, 0.5);
        RealMatrix left = matrix(products)
                .add(MatrixUtils.createRealIdentityMatrix(40).scalarMultiply(0.5))
                .multiply(matrix(solution));
        assertThat(left.subtract(matrix(dense)).getFrobeniusNorm()).isLessThan(1e-3);
    }

    @Test
    void theNormalEquationsOfSeveralSetsGiveTheRidgeSolutionOfAllTheirRows() {
        float[][] inputs = Vectors.transpose(dense);
        float[][] targets = Vectors.transpose(new float[][] {mean, row()});
        float[][] solution = NormalEquations.solve(
                List.of(
                        NormalEquations.of(Arrays.copyOf(inputs, 130), Arrays.copyOf(targets, 130), 40, 2),
                        NormalEquations.of(
                                Arrays.copyOfRange(inputs, 130, 300), Arrays.copyOfRange(targets, 130, 300), 40, 2)),
                0.5);
        RealMatrix expected = MatrixUtils.inverse(matrix(dense)
                        .multiply(matrix(inputs))
                        .add(MatrixUtils.createRealIdentityMatrix(40).scalarMultiply(0.5)))
                .multiply(matrix(dense).multiply(matrix(targets)));
        assertThat(expected.subtract(matrix(solution)).getFrobeniusNorm()).isLessThan(1e-4);
    }

    @Test
    void eigenvaluesAgreeWithCommonsMath() {
        double[] expected = new EigenDecomposition(matrix(products)).getRealEigenvalues();
        assertThat(Eigenpairs.largest(products, 20, new SplittableRandom(1)).values())
                .containsExactly(Arrays.copyOf(expected, 20), within(0.05));
    }
}
