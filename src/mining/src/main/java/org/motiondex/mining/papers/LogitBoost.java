package org.motiondex.mining.papers;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.motiondex.mining.codec.Encoder;
import org.motiondex.mining.math.Vectors;

/**
 * LogitBoost with stumps (Friedman, Hastie and Tibshirani, 2000), which Smile lacks. Stumps take the labels by turns.
 *
 * @param stumps each one's threshold, its value at or below that, and its value above
 */
record LogitBoost(int labelCount, int[] features, float[][] stumps) implements Classifier {
    static final String KIND = "boost";

    private static final int ROUNDS = 100;
    private static final double MOST_RESPONSE = 3;

    static LogitBoost fit(FeatureMatrix rows) {
        int labels = rows.labelCount();
        float[][] columns = Vectors.transpose(rows.features());
        int[][] orders = Arrays.stream(columns)
                .map(column -> Vectors.top(column, column.length))
                .toArray(int[][]::new);
        LogitBoost boost = new LogitBoost(labels, new int[ROUNDS * labels], new float[ROUNDS * labels][3]);
        double[][] sums = new double[rows.count()][labels];
        for (int round = 0; round < ROUNDS; round++) {
            double[][] shares = Arrays.stream(sums)
                    .map(sum -> Classifier.softmax(sum.clone()))
                    .toArray(double[][]::new);
            int first = round * labels;
            IntStream.range(0, labels).parallel().forEach(label -> {
                double[] weights = Arrays.stream(shares)
                        .mapToDouble(share -> Math.max(1e-9, share[label] * (1 - share[label])))
                        .toArray();
                double[] pulls = IntStream.range(0, weights.length)
                        .mapToDouble(r -> Math.max(
                                -MOST_RESPONSE * weights[r],
                                Math.min(
                                        MOST_RESPONSE * weights[r],
                                        (rows.labels()[r] == label ? 1 : 0) - shares[r][label])))
                        .toArray();
                boost.fitStump(first + label, columns, orders, weights, pulls);
                for (int r = 0; r < sums.length; r++) {
                    sums[r][label] += boost.value(first + label, rows.features()[r]);
                }
            });
        }
        return boost;
    }

    /** By weighted least squares. A pull is a row's weight times its response. */
    private void fitStump(int stump, float[][] columns, int[][] falling, double[] weights, double[] pulls) {
        double allWeight = Arrays.stream(weights).sum();
        double allPull = Arrays.stream(pulls).sum();
        double best = 0;
        for (int f = 0; f < columns.length; f++) {
            double weight = 0;
            double pull = 0;
            for (int i = 0; i + 1 < weights.length; i++) {
                weight += weights[falling[f][i]];
                pull += pulls[falling[f][i]];
                float below = columns[f][falling[f][i + 1]];
                double fit = pull * pull / weight + (allPull - pull) * (allPull - pull) / (allWeight - weight + 1e-12);
                if (fit > best && below < columns[f][falling[f][i]]) {
                    best = fit;
                    features[stump] = f;
                    stumps[stump] = new float[] {
                        (below + columns[f][falling[f][i]]) / 2,
                        (float) ((allPull - pull) / (allWeight - weight + 1e-12)),
                        (float) (pull / weight)
                    };
                }
            }
        }
    }

    private double value(int stump, float[] row) {
        return (labelCount - 1.0) / labelCount * stumps[stump][row[features[stump]] <= stumps[stump][0] ? 1 : 2];
    }

    @Override
    public float[] shares(float[] row) {
        double[] sums = new double[labelCount];
        for (int stump = 0; stump < features.length; stump++) {
            sums[stump % labelCount] += value(stump, row);
        }
        return FeatureMatrix.floats(Classifier.softmax(sums));
    }

    @Override
    public void write(Encoder out) {
        out.text(KIND);
        out.integer(labelCount);
        out.integers(features);
        out.matrix(stumps);
    }
}
