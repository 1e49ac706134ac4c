package org.motiondex.mining.math;

import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.motiondex.mining.codec.Decoder;
import org.motiondex.mining.codec.Encoder;

/**
 * A mixture of Gaussians with full covariances, fitted by expectation-maximisation in log space. The points are
 * expected to be standardised: a fixed floor on the covariance keeps a component from collapsing on repeated values.
 * Smile's and Commons Math's have no such floor, and throw on constant or coarsely quantized channels.
 *
 * @param whiteners for each component, the inverse of its covariance's Cholesky factor, row after row
 * @param offsets for each component, the logarithm of its weight times its density at the centre
 */
record GaussianMixture(float[][] centres, float[][] whiteners, float[] offsets) implements Clusters {
    // Rules of thumb. The floor is a deviation of 0.01 in z-scores, and the tolerance is the least gain in
    // log-likelihood for each point that is worth another round.
    private static final double COVARIANCE_FLOOR = 1e-4;
    private static final double TOLERANCE = 5e-4;
    private static final int ROUNDS = 60;

    static GaussianMixture fit(float[][] points, KMeans start) {
        int[] owner = start.assign(Vectors.transpose(points), points.length);
        double[][] responsibilities = new double[points.length][start.centres().length];
        for (int i = 0; i < points.length; i++) {
            responsibilities[i][owner[i]] = 1;
        }
        GaussianMixture mixture = maximise(points, responsibilities);
        double previous = Double.NEGATIVE_INFINITY;
        for (int round = 0; round < ROUNDS; round++) {
            double likelihood = mixture.expect(points, responsibilities) / points.length;
            if (likelihood - previous < TOLERANCE) {
                break;
            }
            previous = likelihood;
            mixture = maximise(points, responsibilities);
        }
        return mixture;
    }

    /** The M step. */
    private static GaussianMixture maximise(float[][] points, double[][] responsibilities) {
        int k = responsibilities[0].length;
        int dimensions = points[0].length;
        GaussianMixture mixture =
                new GaussianMixture(new float[k][dimensions], new float[k][dimensions * dimensions], new float[k]);
        for (int c = 0; c < k; c++) {
            double weight = 1e-9;
            double[] mean = new double[dimensions];
            double[][] covariance = new double[dimensions][dimensions];
            for (int i = 0; i < points.length; i++) {
                double responsibility = responsibilities[i][c];
                weight += responsibility;
                for (int a = 0; a < dimensions && responsibility > 0; a++) {
                    mean[a] += responsibility * points[i][a];
                    for (int b = 0; b <= a; b++) {
                        covariance[a][b] += responsibility * points[i][a] * points[i][b];
                    }
                }
            }
            for (int a = 0; a < dimensions; a++) {
                mean[a] /= weight;
                mixture.centres[c][a] = (float) mean[a];
                for (int b = 0; b <= a; b++) {
                    covariance[a][b] = covariance[a][b] / weight - mean[a] * mean[b] + (a == b ? COVARIANCE_FLOOR : 0);
                    covariance[b][a] = covariance[a][b];
                }
            }
            mixture.setShape(c, weight / points.length, covariance);
        }
        return mixture;
    }

    private void setShape(int component, double weight, double[][] covariance) {
        int dimensions = covariance.length;
        var factor = new CholeskyDecomposition(MatrixUtils.createRealMatrix(covariance));
        double[][] inverse = MatrixUtils.inverse(factor.getL()).getData();
        for (int i = 0; i < dimensions * dimensions; i++) {
            whiteners[component][i] = (float) inverse[i / dimensions][i % dimensions];
        }
        offsets[component] = (float)
                (Math.log(weight) - (Math.log(factor.getDeterminant()) + dimensions * Math.log(2 * Math.PI)) / 2);
    }

    /** The E step: sets each component's responsibility for each point, and returns the log-likelihood. */
    private double expect(float[][] points, double[][] responsibilities) {
        double likelihood = 0;
        for (int i = 0; i < points.length; i++) {
            double[] responsibility = responsibilities[i];
            double highest = Double.NEGATIVE_INFINITY;
            for (int c = 0; c < responsibility.length; c++) {
                responsibility[c] = logDensity(c, points[i]);
                highest = Math.max(highest, responsibility[c]);
            }
            double sum = 0;
            for (int c = 0; c < responsibility.length; c++) {
                responsibility[c] = responsibility[c] - highest < -12 ? 0 : Math.exp(responsibility[c] - highest);
                sum += responsibility[c];
            }
            for (int c = 0; c < responsibility.length; c++) {
                responsibility[c] /= sum;
            }
            likelihood += highest + Math.log(sum);
        }
        return likelihood;
    }

    private float logDensity(int component, float[] point) {
        float[] centre = centres[component];
        float[] whitener = whiteners[component];
        float squares = 0;
        for (int a = 0; a < point.length; a++) {
            float white = 0;
            for (int b = 0; b <= a; b++) {
                white += whitener[a * point.length + b] * (point[b] - centre[b]);
            }
            squares += white * white;
        }
        return offsets[component] - squares / 2;
    }

    double logLikelihood(float[][] points) {
        return expect(points, new double[points.length][centres.length]);
    }

    int parameters() {
        int dimensions = centres[0].length;
        return centres.length * (1 + dimensions + dimensions * (dimensions + 1) / 2) - 1;
    }

    @Override
    public int[] assign(float[][] columns, int count) {
        int[] owners = new int[count];
        float[] point = new float[columns.length];
        for (int i = 0; i < count; i++) {
            for (int d = 0; d < point.length; d++) {
                point[d] = columns[d][i];
            }
            float best = Float.NEGATIVE_INFINITY;
            for (int c = 0; c < centres.length; c++) {
                float density = logDensity(c, point);
                if (density > best) {
                    best = density;
                    owners[i] = c;
                }
            }
        }
        return owners;
    }

    @Override
    public void write(Encoder out) {
        out.flag(true);
        out.matrix(centres);
        out.matrix(whiteners);
        out.floats(offsets);
    }

    static GaussianMixture read(Decoder in) {
        return new GaussianMixture(in.matrix(), in.matrix(), in.floats());
    }
}
