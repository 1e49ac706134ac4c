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
import smile.base.cart.CART;
import smile.base.cart.SplitRule;
import smile.classification.DecisionTree;
import smile.data.DataFrame;
import smile.data.formula.Formula;
import smile.data.type.DataTypes;
import smile.data.type.StructField;
import smile.data.vector.IntVector;
import smile.math.MathEx;

/** Trees that vote. Each sees the features through its own rotation, or as they are. */
record Forest(List<FlatTree> trees, List<Rotation> rotations) implements Classifier {
    static final String KIND = "forest";

    // The numbers of trees and the depth are rules of thumb. Groups of three features are as in the rotation forest's
    // paper.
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

    /**
     * Breiman's random forest (2001), of Smile's trees. Smile's own forest also scores each tree on the rows that it
     * left out, and throws when those have exactly two of several labels, as happens with few trials.
     */
    static Forest random(FeatureMatrix rows, long seed) {
        DataFrame features = DataFrame.of(rows.doubles());
        int[][] order = CART.order(features);
        return new Forest(
                Arrays.stream(new SplittableRandom(seed)
                                .longs(RANDOM_TREES, 2, Long.MAX_VALUE)
                                .toArray())
                        .parallel()
                        .mapToObj(treeSeed -> {
                            // Smile draws each split's features from the thread's own generator.
                            MathEx.setSeed(treeSeed);
                            return FlatTree.of(new DecisionTree(
                                    features,
                                    rows.labels(),
                                    new StructField(LABEL, DataTypes.IntegerType),
                                    rows.labelCount(),
                                    SplitRule.GINI,
                                    DEEPEST,
                                    Math.max(2, rows.count()),
                                    1,
                                    (int) Math.sqrt(rows.width()),
                                    bootstrap(rows),
                                    order));
                        })
                        .toList(),
                Collections.nCopies(RANDOM_TREES, new Rotation(new int[0], new float[0][])));
    }

    /** How often each row is drawn, when each label's rows are sampled with replacement. */
    private static int[] bootstrap(FeatureMatrix rows) {
        int[] draws = new int[rows.count()];
        for (int label = 0; label < rows.labelCount(); label++) {
            int own = label;
            int[] members = IntStream.range(0, rows.count())
                    .filter(r -> rows.labels()[r] == own)
                    .toArray();
            for (int draw = 0; draw < members.length; draw++) {
                draws[members[MathEx.randomInt(members.length)]]++;
            }
        }
        return draws;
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

    /** As in the paper, the components of a group come from three quarters of the rows of a random half of the labels. */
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
    public float[] probabilities(float[] features) {
        return Vectors.mean(IntStream.range(0, trees.size())
                .mapToObj(t -> trees.get(t).probabilities(rotations.get(t).apply(features)))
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
