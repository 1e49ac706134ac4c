package org.motiondex.mining.papers;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.apache.commons.math3.stat.correlation.Covariance;
import org.motiondex.mining.codec.Decoder;
import org.motiondex.mining.codec.Encoder;
import org.motiondex.mining.math.Vectors;
import smile.base.cart.SplitRule;
import smile.classification.DecisionTree;
import smile.classification.RandomForest;
import smile.data.DataFrame;
import smile.data.formula.Formula;
import smile.data.vector.IntVector;

/** Trees that vote. Each sees the features through its own rotation, or as they are. */
record Forest(List<FlatTree> trees, List<Rotation> rotations) implements Classifier {
    static final String KIND = "forest";

    private static final int RANDOM_TREES = 100;
    private static final int ROTATED_TREES = 20;
    private static final int GROUP = 3;
    private static final int DEEPEST = 30;
    private static final String LABEL = "label";

    /** Each new feature is a weighted sum over the group of features that lies at its place in the order. */
    record Rotation(int[] order, float[][] weights) {
        float[] apply(float[] features) {
            float[] rotated = order.length == 0 ? features : new float[order.length];
            for (int f = 0; f < order.length; f++) {
                for (int w = 0; w < weights[f].length; w++) {
                    rotated[f] += weights[f][w] * features[order[f / GROUP * GROUP + w]];
                }
            }
            return rotated;
        }
    }

    private static DataFrame frame(FeatureMatrix rows) {
        return DataFrame.of(rows.doubles()).merge(IntVector.of(LABEL, rows.labels()));
    }

    /** Breiman's random forest (2001). */
    static Forest random(FeatureMatrix rows, long seed) {
        RandomForest fit = RandomForest.fit(
                Formula.lhs(LABEL),
                frame(rows),
                RANDOM_TREES,
                (int) Math.sqrt(rows.width()),
                SplitRule.GINI,
                DEEPEST,
                Math.max(2, rows.count()),
                1,
                1.0,
                null,
                new SplittableRandom(seed).longs(2, Long.MAX_VALUE));
        return new Forest(
                Arrays.stream(fit.trees()).parallel().map(FlatTree::of).toList(),
                Collections.nCopies(RANDOM_TREES, new Rotation(new int[0], new float[0][])));
    }

    /** The rotation forest of Rodríguez, Kuncheva and Alonso (2006): principal components of small random groups of features. */
    static Forest rotation(FeatureMatrix rows, long seed) {
        List<Rotation> rotations = IntStream.range(0, ROTATED_TREES)
                .mapToObj(t -> rotation(rows, new Random(new SplittableRandom(seed + t).nextLong())))
                .toList();
        return new Forest(
                rotations.stream()
                        .map(rotation -> FlatTree.of(DecisionTree.fit(
                                Formula.lhs(LABEL),
                                frame(rows.map(rotation::apply)),
                                SplitRule.ENTROPY,
                                DEEPEST,
                                Math.max(2, rows.count()),
                                2)))
                        .toList(),
                rotations);
    }

    private static Rotation rotation(FeatureMatrix rows, Random random) {
        int[] order = IntArrays.shuffle(IntStream.range(0, rows.width()).toArray(), random);
        float[][] weights = new float[order.length][];
        for (int from = 0; from < order.length; from += GROUP) {
            int[] group = Arrays.copyOfRange(order, from, Math.min(order.length, from + GROUP));
            List<Boolean> chosen = Stream.generate(random::nextBoolean)
                    .limit(rows.labelCount())
                    .toList();
            double[][] sample = IntStream.range(0, rows.count())
                    .filter(r -> r < 2 || (chosen.get(rows.labels()[r]) && random.nextDouble() < 0.75))
                    .mapToObj(r -> FeatureMatrix.doubles(FeatureMatrix.pick(rows.features()[r], group)))
                    .toArray(double[][]::new);
            SingularValueDecomposition components =
                    new SingularValueDecomposition(new Covariance(sample).getCovarianceMatrix());
            for (int c = 0; c < group.length; c++) {
                weights[from + c] = FeatureMatrix.floats(components.getV().getColumn(c));
            }
        }
        return new Rotation(order, weights);
    }

    @Override
    public float[] shares(float[] features) {
        return Vectors.mean(IntStream.range(0, trees.size())
                .mapToObj(t -> trees.get(t).shares(rotations.get(t).apply(features)))
                .toList());
    }

    @Override
    public void write(Encoder out) {
        out.text(KIND);
        out.list(trees, tree -> tree.write(out));
        out.list(rotations, rotation -> {
            out.integers(rotation.order);
            out.matrix(rotation.weights);
        });
    }

    static Forest read(Decoder in) {
        return new Forest(in.list(() -> FlatTree.read(in)), in.list(() -> new Rotation(in.integers(), in.matrix())));
    }
}
