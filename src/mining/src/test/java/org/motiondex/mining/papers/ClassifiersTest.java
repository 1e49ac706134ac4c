package org.motiondex.mining.papers;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.motiondex.mining.Progress;
import org.motiondex.mining.RandomData;
import org.motiondex.mining.math.Vectors;
import smile.base.cart.SplitRule;
import smile.classification.DecisionTree;
import smile.classification.GradientTreeBoost;
import smile.classification.LogisticRegression;
import smile.classification.RandomForest;
import smile.data.DataFrame;
import smile.data.formula.Formula;
import smile.data.vector.IntVector;

/** The classifiers that are written here, against the nearest ones of Smile, on rows that they were not fitted on. */
class ClassifiersTest {
    private static final Formula LABEL = Formula.lhs("label");
    private static final FeatureMatrix TRAINING = rows(1);
    private static final FeatureMatrix TESTING = rows(2);

    /** Three overlapping Gaussian classes in two features, beside two of noise. */
    private static FeatureMatrix rows(long seed) {
        float[][] features = RandomData.table(new Random(seed), 900, 4);
        int[] labels = IntStream.range(0, features.length).map(r -> r % 3).toArray();
        for (int r = 0; r < labels.length; r++) {
            features[r][0] += labels[r] == 1 ? 3 : 0;
            features[r][1] += labels[r] == 2 ? 3 : 0;
        }
        return new FeatureMatrix(features, labels, 3);
    }

    private static DataFrame frame(FeatureMatrix rows) {
        return DataFrame.of(rows.doubles()).merge(IntVector.of("label", rows.labels()));
    }

    private static void assertAgrees(Classifier own, int[] oracle, double least) {
        assertThat(IntStream.range(0, oracle.length)
                                .filter(r -> Vectors.highest(own.probabilities(TESTING.features()[r])) == oracle[r])
                                .count()
                        / (double) oracle.length)
                .isGreaterThan(least);
    }

    /** On these classes, logistic regression is the best that can be done. */
    private static int[] logistic() {
        return LogisticRegression.fit(TRAINING.doubles(), TRAINING.labels()).predict(TESTING.doubles());
    }

    @Test
    void logitBoostAgreesWithGradientBoostedStumps() {
        assertAgrees(
                LogitBoost.fit(TRAINING),
                GradientTreeBoost.fit(LABEL, frame(TRAINING), 100, 2, 2, 5, 0.3, 1)
                        .predict(frame(TESTING)),
                0.93);
    }

    @Test
    void aCostSensitiveTreeWithoutThriftAgreesWithATreeOfAsManyLeaves() {
        assertAgrees(
                CostSensitiveTree.fit(TRAINING, 5, feature -> false, 0),
                DecisionTree.fit(LABEL, frame(TRAINING), SplitRule.ENTROPY, 20, 5, 1)
                        .predict(frame(TESTING)),
                0.98);
    }

    /** It sees only the quartile that a feature lies in, so it agrees less. */
    @Test
    void theBayesNetAgreesWithLogisticRegression() {
        assertAgrees(BayesNet.fit(TRAINING), logistic(), 0.8);
    }

    @Test
    void theFuzzyClassifierAgreesWithLogisticRegression() {
        assertAgrees(FuzzyClassifier.fit(TRAINING, 50, Progress.NONE), logistic(), 0.95);
    }

    @Test
    void thePerceptronAgreesWithLogisticRegression() {
        assertAgrees(MultilayerPerceptron.fit(TRAINING, new int[] {0, 1}, 40, 1, Progress.NONE), logistic(), 0.95);
    }

    @Test
    void theRandomForestIsSmilesOwn() {
        RandomForest oracle = RandomForest.fit(
                LABEL,
                frame(TRAINING),
                100,
                2,
                SplitRule.GINI,
                30,
                TRAINING.count(),
                1,
                1.0,
                null,
                new SplittableRandom(5).longs(2, Long.MAX_VALUE));
        Forest own = Forest.random(TRAINING, 5);
        Forest expected =
                new Forest(Arrays.stream(oracle.trees()).map(FlatTree::of).toList(), own.rotations());
        assertThat(TESTING.map(own::probabilities).features())
                .isDeepEqualTo(TESTING.map(expected::probabilities).features());
    }

    @Test
    void aRandomForestLearnsFromTwoRowsOfEachLabel() {
        FeatureMatrix few =
                new FeatureMatrix(new float[][] {{0}, {1}, {10}, {11}, {20}, {21}}, new int[] {0, 0, 1, 1, 2, 2}, 3);
        assertThat(Vectors.highest(Forest.random(few, 1).probabilities(new float[] {10.5f})))
                .isEqualTo(1);
    }
}
