package org.motiondex.mining.papers;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.motiondex.mining.codec.Encoder;
import org.motiondex.mining.math.Vectors;

/**
 * LogitBoost with stumps (Friedman, Hastie and Tibshirani, 2000), which Smile lacks. Its gradient
 * boosting of as many stumps is less accurate on density maps. Each round fits one stump for each label.
 *
 * @param stumps each one's threshold, its value at or below that, and its value above
 */
record LogitBoost(int labelCount, int[] features, float[][] stumps) implements Classifier {
    static final String KIND = "boost";

    /** A rule of thumb. */
    private static final int ROUNDS = 100;
    /** The paper advises clipping the working response at 2 to 4. */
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
            double[][] probabilities = Arrays.stream(sums)
                    .map(sum -> Classifier.softmax(sum.clone()))
                    .toArray(double[][]::new);
            int first = round * labels;
            IntStream.range(0, labels).parallel().forEach(label -> {
                double[] weights = Arrays.stream(probabilities)
                        .mapToDouble(row -> Math.max(1e-9, row[label] * (1 - row[label])))
                        .toArray();
                double[] weightedResponses = IntStream.range(0, weights.length)
                        .mapToDouble(r -> Math.max(
                                -MOST_RESPONSE * weights[r],
                                Math.min(
                                        MOST_RESPONSE * weights[r],
                                        (rows.labels()[r] == label ? 1 : 0) - probabilities[r][label])))
                        .toArray();
                boost.fitStump(first + label, columns, orders, weights, weightedResponses);
                for (int r = 0; r < sums.length; r++) {
                    sums[r][label] += boost.value(first + label, rows.features()[r]);
                }
            });
        }
        return boost;
    }

    /** Fits a stump by weighted least squares. {@code falling} lists the rows by falling value of each feature. */
    private void fitStump(int stump, float[][] columns, int[][] falling, double[] weights, double[] weightedResponses) {
        double allWeight = Arrays.stream(weights).sum();
        double allResponse = Arrays.stream(weightedResponses).sum();
        double best = 0;
        for (int f = 0; f < columns.length; f++) {
            double weight = 0;
            double response = 0;
            for (int i = 0; i + 1 < weights.length; i++) {
                weight += weights[falling[f][i]];
                response += weightedResponses[falling[f][i]];
                float below = columns[f][falling[f][i + 1]];
                double fit = response * response / weight
                        + (allResponse - response) * (allResponse - response) / (allWeight - weight + 1e-12);
                if (fit > best && below < columns[f][falling[f][i]]) {
                    best = fit;
                    features[stump] = f;
                    stumps[stump] = new float[] {
                        (below + columns[f][falling[f][i]]) / 2,
                        (float) ((allResponse - response) / (allWeight - weight + 1e-12)),
                        (float) (response / weight)
                    };
                }
            }
        }
    }

    private double value(int stump, float[] row) {
        return (labelCount - 1.0) / labelCount * stumps[stump][row[features[stump]] <= stumps[stump][0] ? 1 : 2];
    }

    @Override
    public float[] probabilities(float[] row) {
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
