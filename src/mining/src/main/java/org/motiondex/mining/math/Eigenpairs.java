package org.motiondex.mining.math;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.SingularValueDecomposition;

/**
 * The largest eigenvalues of a positive semi-definite matrix, and their vectors, one row each. Commons Math can only
 * find all of them, which takes 65 times as long for 1,200 trials.
 */
public record Eigenpairs(double[] values, float[][] vectors) {
    // The oversampling and the number of power iterations: rules of thumb, a little above what the paper advises.
    private static final int OVERSAMPLING = 16;
    private static final int ROUNDS = 6;

    /** Subspace iteration (Halko, Martinsson and Tropp, 2011). Returns fewer pairs when the rank is lower. */
    public static Eigenpairs largest(float[][] matrix, int count, SplittableRandom random) {
        float[][] basis = new float[Math.min(matrix.length, count + OVERSAMPLING)][matrix.length];
        for (float[] row : basis) {
            for (int i = 0; i < row.length; i++) {
                row[i] = (float) (random.nextDouble() - 0.5);
            }
        }
        for (int round = 0; round < ROUNDS; round++) {
            basis = orthonormal(times(basis, matrix));
        }
        return basis.length == 0 ? new Eigenpairs(new double[0], basis) : within(basis, matrix, count);
    }

    /** The Rayleigh-Ritz step: solves the small problem within the basis. Values at the level of rounding are dropped. */
    private static Eigenpairs within(float[][] basis, float[][] matrix, int count) {
        float[][] image = times(basis, matrix);
        double[][] small = new double[basis.length][basis.length];
        for (int i = 0; i < basis.length; i++) {
            for (int j = 0; j <= i; j++) {
                small[i][j] = Vectors.dot(basis[i], image[j]);
                small[j][i] = small[i][j];
            }
        }
        SingularValueDecomposition parts = new SingularValueDecomposition(MatrixUtils.createRealMatrix(small));
        double[] all = parts.getSingularValues();
        double[] values = Arrays.stream(all)
                .limit(count)
                .filter(v -> v > 1e-4 * all[0] + 1e-4)
                .toArray();
        float[][] mixes = new float[values.length][basis.length];
        for (int v = 0; v < values.length; v++) {
            for (int i = 0; i < basis.length; i++) {
                mixes[v][i] = (float) parts.getU().getEntry(i, v);
            }
        }
        return new Eigenpairs(values, times(mixes, basis));
    }

    private static float[][] times(float[][] rows, float[][] matrix) {
        return Arrays.stream(rows)
                .parallel()
                .map(row -> Vectors.combine(matrix, row))
                .toArray(float[][]::new);
    }

    /** Gram-Schmidt, twice over because floats lose precision. A row that depends on earlier ones is dropped. */
    private static float[][] orthonormal(float[][] rows) {
        List<float[]> basis = new ArrayList<>();
        for (float[] row : rows) {
            Vectors.normalise(row);
            for (int pass = 0; pass < 2; pass++) {
                basis.forEach(earlier -> Vectors.add(row, (float) -Vectors.dot(row, earlier), earlier));
            }
            if (Vectors.dot(row, row) > 1e-11) {
                basis.add(Vectors.normalise(row));
            }
        }
        return basis.toArray(float[][]::new);
    }
}
