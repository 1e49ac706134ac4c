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
 * Learns, without labels, the projection from n-gram values to sketches. It is PCA followed by a regularised linear
 * discriminant analysis, in which an interval and its augmented copy stand for one class. So a tilted node or a faster
 * person changes a sketch less than a different movement does. The strongest directions are scaled down, so that
 * posture does not dominate.
 *
 * <p>The constants were set by trial, with the scores in docs/measurements.md in view, not by a systematic search.
 */
final class DiscriminantProjection {
    /** Regularisation: this share of the mean within-pair variance is added to the within-pair scatter's diagonal. */
    private static final double NOISE_FLOOR = 0.3;

    /** Each direction is divided by its standard deviation to this power: 0 changes nothing, and 1 whitens fully. */
    private static final double SCALING_POWER = 0.3;

    private DiscriminantProjection() {}

    /**
     * The projection matrix, with a row for each feature and a column for each component of a sketch.
     *
     * @param rows feature vectors in consecutive pairs, each of which should get one sketch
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

    /**
     * The combinations of principal components that vary most overall relative to their variation within pairs, one in
     * each column.
     */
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
        double[] scalingPower = Arrays.stream(spread.getSingularValues())
                .map(s -> Math.pow(s, -SCALING_POWER))
                .toArray();
        return whitener.multiply(spread.getV()).multiply(MatrixUtils.createRealDiagonalMatrix(scalingPower));
    }
}
