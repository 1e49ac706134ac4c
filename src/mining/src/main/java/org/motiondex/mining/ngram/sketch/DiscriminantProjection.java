package org.motiondex.mining.ngram.sketch;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.motiondex.mining.math.Eigenpairs;
import org.motiondex.mining.math.SparseRow;
import org.motiondex.mining.math.Vectors;

/**
 * Finds the directions that tell movements apart. These are mixes of the principal components, chosen to vary little
 * between an interval and an augmented copy of it, so that a node worn askew or a faster person counts for less than another
 * movement. The strongest directions are damped, lest posture decide everything.
 */
final class DiscriminantProjection {
    private static final double NOISE_FLOOR = 0.3;
    private static final double SPREAD_EVENING = 0.3;

    private DiscriminantProjection() {}

    /**
     * For each column of the rows, its weight in each component of a sketch.
     *
     * @param rows pairs, one after another, that should get the same sketch
     */
    static float[][] fit(List<SparseRow> rows, float[] mean, long seed) {
        Eigenpairs axes =
                Eigenpairs.largest(SparseRow.products(rows, mean), 2 * Sketch.COMPONENTS, new SplittableRandom(seed));
        float[][] coefficients = new float[Sketch.COMPONENTS][rows.size()];
        if (axes.values().length > 0) {
            RealMatrix mix = steadyDirections(axes);
            for (int c = 0; c < Math.min(coefficients.length, mix.getColumnDimension()); c++) {
                for (int a = 0; a < axes.values().length; a++) {
                    Vectors.add(
                            coefficients[c],
                            (float) (mix.getEntry(a, c) / Math.sqrt(axes.values()[a])),
                            axes.vectors()[a]);
                }
            }
        }
        return SparseRow.weigh(rows, mean, Vectors.transpose(coefficients));
    }

    /** The mixes of principal components that vary most between movements and least within pairs, one column each. */
    private static RealMatrix steadyDirections(Eigenpairs axes) {
        int count = axes.values().length;
        double[] deviations = Arrays.stream(axes.values()).map(Math::sqrt).toArray();
        RealMatrix differences = MatrixUtils.createRealMatrix(count, axes.vectors()[0].length / 2);
        for (int a = 0; a < count; a++) {
            for (int pair = 0; pair < differences.getColumnDimension(); pair++) {
                differences.setEntry(
                        a, pair, deviations[a] * (axes.vectors()[a][2 * pair] - axes.vectors()[a][2 * pair + 1]));
            }
        }
        RealMatrix within = differences.multiply(differences.transpose());
        double floor = NOISE_FLOOR * within.getTrace() / count + 1e-6;
        RealMatrix regular =
                within.add(MatrixUtils.createRealIdentityMatrix(count).scalarMultiply(floor));
        RealMatrix whitener = MatrixUtils.inverse(new CholeskyDecomposition(regular, 1e-6, 0).getLT());
        SingularValueDecomposition spread = new SingularValueDecomposition(
                MatrixUtils.createRealDiagonalMatrix(deviations).multiply(whitener));
        double[] evening = Arrays.stream(spread.getSingularValues())
                .map(s -> Math.pow(s, -SPREAD_EVENING))
                .toArray();
        return whitener.multiply(spread.getV()).multiply(MatrixUtils.createRealDiagonalMatrix(evening));
    }
}
