package org.motiondex.mining.papers;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.IntStream;
import org.motiondex.mining.codec.Encoder;
import org.motiondex.mining.math.Vectors;
import org.motiondex.mining.signal.Moments;
import smile.classification.DiscreteNaiveBayes;
import smile.classification.LogisticRegression;

/** The softmax of a weighted sum for each label. The weights have a row for each label. */
record LinearClassifier(float[][] weights, float[] intercepts) implements Classifier {
    static final String KIND = "linear";

    /** A rule of thumb for z-scored features. */
    private static final double PENALTY = 1;

    /** Smile's naive Bayes takes counts, so relative frequencies are turned into percentages. */
    private static final int COUNTS = 100;

    /** For a single label, which always has probability 1. */
    static LinearClassifier only() {
        return new LinearClassifier(new float[1][0], new float[1]);
    }

    /** Logistic regression with a ridge penalty, on z-scores. */
    static LinearClassifier logistic(FeatureMatrix rows) {
        List<Moments> moments = IntStream.range(0, rows.width())
                .mapToObj(f -> Moments.of(rows.column(f)))
                .toList();
        double[][] scores = rows.doubles();
        Arrays.stream(scores)
                .forEach(row -> Arrays.setAll(
                        row,
                        f -> (row[f] - moments.get(f).mean()) * moments.get(f).scale()));
        // Smile sums over rows in parallel, in an order that only one thread keeps the same.
        ForkJoinPool alone = new ForkJoinPool(1);
        LogisticRegression fit = alone.submit(() -> LogisticRegression.fit(scores, rows.labels(), PENALTY, 1e-5, 200))
                .join();
        alone.shutdown();
        // One label is the base, with weights of zero: the first of two, or the last of more.
        double[][] fitted = fit instanceof LogisticRegression.Binomial two
                ? new double[][] {new double[rows.width() + 1], two.coefficients()}
                : ((LogisticRegression.Multinomial) fit).coefficients();
        LinearClassifier linear =
                new LinearClassifier(new float[rows.labelCount()][rows.width()], new float[rows.labelCount()]);
        for (int label = 0; label < fitted.length; label++) {
            linear.intercepts[label] = (float) fitted[label][rows.width()];
            for (int f = 0; f < rows.width(); f++) {
                linear.weights[label][f] =
                        (float) (fitted[label][f] * moments.get(f).scale());
                linear.intercepts[label] -=
                        (float) (linear.weights[label][f] * moments.get(f).mean());
            }
        }
        return linear;
    }

    /** Multinomial naive Bayes over features that are relative frequencies. */
    static LinearClassifier naiveBayes(FeatureMatrix rows) {
        DiscreteNaiveBayes fit =
                new DiscreteNaiveBayes(DiscreteNaiveBayes.Model.MULTINOMIAL, rows.labelCount(), rows.width());
        fit.update(
                Arrays.stream(rows.doubles())
                        .map(row -> Arrays.stream(row)
                                .mapToInt(share -> (int) Math.round(COUNTS * share))
                                .toArray())
                        .toArray(int[][]::new),
                rows.labels());
        LinearClassifier linear = new LinearClassifier(
                new float[rows.labelCount()][rows.width()],
                FeatureMatrix.floats(Arrays.stream(fit.priori()).map(Math::log).toArray()));
        // Smile keeps the weights private. Each is read off as the change from prior to posterior by one count.
        for (int f = 0; f < rows.width(); f++) {
            int[] one = new int[rows.width()];
            one[f] = 1;
            double[] posterior = new double[rows.labelCount()];
            fit.predict(one, posterior);
            for (int label = 0; label < posterior.length; label++) {
                linear.weights[label][f] = (float) (COUNTS * (Math.log(posterior[label]) - linear.intercepts[label]));
            }
        }
        return linear;
    }

    @Override
    public float[] probabilities(float[] features) {
        return FeatureMatrix.floats(Classifier.softmax(IntStream.range(0, weights.length)
                .mapToDouble(label -> intercepts[label] + Vectors.dot(weights[label], features))
                .toArray()));
    }

    @Override
    public void write(Encoder out) {
        out.text(KIND);
        out.matrix(weights);
        out.floats(intercepts);
    }
}
