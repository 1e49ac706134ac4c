package org.motiondex.mining.papers;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.motiondex.mining.Progress;
import org.motiondex.mining.codec.Encoder;
import org.motiondex.mining.signal.Moments;

/**
 * A neuro-fuzzy classifier: a Gaussian membership for each label and feature, their product, and the maximum. With one
 * rule for each label, it does badly when a label has several unlike forms. No library here has it.
 *
 * @param sharpness one over each membership's deviation
 */
record FuzzyClassifier(float[][] centres, float[][] sharpness) implements Classifier {
    static final String KIND = "fuzzy";

    /** The weight of the squared distance from the starting point in the loss. Set by trial. */
    private static final double PENALTY = 0.002;

    /** Minimises the cross-entropy, starting from each label's means and variances. A quarter of the variance over all
     * labels is added to the latter, so that no membership starts too narrow. */
    static FuzzyClassifier fit(FeatureMatrix rows, int steps, Progress progress) {
        int width = rows.width();
        int cells = rows.labelCount() * width;
        double[] scales = IntStream.range(0, width)
                .mapToDouble(f -> Moments.of(rows.column(f)).scale())
                .toArray();
        double[][] scores = rows.doubles();
        Arrays.stream(scores).forEach(row -> Arrays.setAll(row, f -> row[f] * scales[f]));
        double[] start = new double[2 * cells];
        for (int label = 0; label < rows.labelCount(); label++) {
            int own = label;
            FeatureMatrix ownRows = rows.relabelled(l -> l == own ? 0 : -1, 1);
            for (int f = 0; f < width; f++) {
                Moments moments = Moments.of(ownRows.column(f));
                start[label * width + f] = moments.mean() * scales[f];
                start[cells + label * width + f] = -0.5 * Math.log(moments.variance() * scales[f] * scales[f] + 0.25);
            }
        }
        double[] fitted = ScaledConjugateGradient.minimise(
                (point, gradient) -> loss(scores, rows, start, point, gradient), start, steps, progress);
        FuzzyClassifier fuzzy =
                new FuzzyClassifier(new float[rows.labelCount()][width], new float[rows.labelCount()][width]);
        for (int cell = 0; cell < cells; cell++) {
            double scale = scales[cell % width];
            fuzzy.centres[cell / width][cell % width] = scale == 0 ? 0 : (float) (fitted[cell] / scale);
            fuzzy.sharpness[cell / width][cell % width] = (float) (Math.exp(fitted[cells + cell]) * scale);
        }
        return fuzzy;
    }

    /** The point to evaluate holds all centres, and then the logarithm of each sharpness. */
    private static double loss(
            double[][] scores, FeatureMatrix rows, double[] start, double[] point, double[] gradient) {
        int width = rows.width();
        int cells = point.length / 2;
        double[] precisions = IntStream.range(0, cells)
                .mapToDouble(cell -> Math.exp(2 * point[cells + cell]))
                .toArray();
        double loss = 0;
        for (int r = 0; r < scores.length; r++) {
            double[] logs = new double[rows.labelCount()];
            for (int label = 0, cell = 0; label < logs.length; label++) {
                for (int f = 0; f < width; f++, cell++) {
                    logs[label] -= 0.5 * precisions[cell] * (scores[r][f] - point[cell]) * (scores[r][f] - point[cell]);
                }
            }
            int truth = rows.labels()[r];
            double behind = Arrays.stream(logs).max().orElseThrow() - logs[truth];
            double[] probabilities = Classifier.softmax(logs);
            loss += (behind - Math.log(Arrays.stream(probabilities).max().orElseThrow())) / scores.length;
            for (int label = 0, cell = 0; label < probabilities.length; label++) {
                double error = (probabilities[label] - (label == truth ? 1 : 0)) / scores.length;
                for (int f = 0; f < width; f++, cell++) {
                    double pull = error * precisions[cell] * (scores[r][f] - point[cell]);
                    gradient[cell] += pull;
                    gradient[cells + cell] -= pull * (scores[r][f] - point[cell]);
                }
            }
        }
        for (int p = 0; p < point.length; p++) {
            loss += PENALTY / 2 * (point[p] - start[p]) * (point[p] - start[p]);
            gradient[p] += PENALTY * (point[p] - start[p]);
        }
        return loss;
    }

    @Override
    public boolean allowsGaps() {
        return true;
    }

    @Override
    public float[] probabilities(float[] features) {
        double[] logs = new double[centres.length];
        for (int label = 0; label < logs.length; label++) {
            for (int f = 0; f < features.length; f++) {
                logs[label] -= Float.isNaN(features[f])
                        ? 0
                        : 0.5 * Math.pow((features[f] - centres[label][f]) * sharpness[label][f], 2);
            }
        }
        return FeatureMatrix.floats(Classifier.softmax(logs));
    }

    @Override
    public void write(Encoder out) {
        out.text(KIND);
        out.matrix(centres);
        out.matrix(sharpness);
    }
}
