package org.motiondex.mining.papers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.motiondex.mining.codec.Decoder;
import org.motiondex.mining.codec.Encoder;
import org.motiondex.mining.math.Vectors;

/**
 * A tree for a microcontroller, over features that are scaled and rounded to 16 bits. Smile's trees know no cost of a
 * feature, so this one is grown here, best split first.
 *
 * @param accuracy on its training rows
 */
record CostSensitiveTree(float[] scales, FlatTree tree, double accuracy) implements Classifier {
    static final String KIND = "small-tree";

    // A scale is a power of ten, at most 1,000. It keeps the largest training value within half of the 16-bit range,
    // which
    // leaves room for larger ones.
    private static final double LARGEST_SEEN = 16_000;
    private static final double FINEST_SCALE = 1000;

    /**
     * Grows a tree of at most this many leaves.
     *
     * @param remote the features that another node must send
     * @param thrift the share of its gain that a split loses when it needs a remote feature that the tree does not use yet
     */
    static CostSensitiveTree fit(FeatureMatrix given, int leaves, IntPredicate remote, double thrift) {
        float[] scales = FeatureMatrix.floats(IntStream.range(0, given.width())
                .mapToDouble(f -> Arrays.stream(FeatureMatrix.doubles(given.column(f)))
                        .map(Math::abs)
                        .max()
                        .orElse(0))
                .map(largest -> Math.min(FINEST_SCALE, Math.pow(10, Math.floor(Math.log10(LARGEST_SEEN / largest)))))
                .toArray());
        FeatureMatrix rows = given.map(row -> rounded(row, scales));
        List<FlatTree.Node> nodes = new ArrayList<>();
        List<int[]> members = new ArrayList<>();
        IdentityHashMap<ThresholdSplit, Integer> candidates = new IdentityHashMap<>();
        Consumer<int[]> addLeaf = own -> {
            IntStream.range(0, rows.width())
                    .forEach(f -> candidates.put(ThresholdSplit.best(rows, own, f), nodes.size()));
            nodes.add(FlatTree.Node.leaf(ThresholdSplit.counts(rows, own)));
            members.add(own);
        };
        addLeaf.accept(IntStream.range(0, rows.count()).toArray());
        for (int grown = 1; grown < leaves; grown++) {
            Map.Entry<ThresholdSplit, Integer> best = Collections.max(
                    candidates.entrySet(),
                    Comparator.comparingDouble((Map.Entry<ThresholdSplit, Integer> c) ->
                                    c.getKey().gain()
                                            * (remote.test(c.getKey().feature())
                                                            && nodes.stream()
                                                                    .noneMatch(node -> node.feature()
                                                                            == c.getKey()
                                                                                    .feature())
                                                    ? 1 - thrift
                                                    : 1))
                            .thenComparing(c -> -c.getKey().feature())
                            .thenComparing(Map.Entry::getValue));
            ThresholdSplit split = best.getKey();
            int at = best.getValue();
            if (split.gain() <= 0) {
                break;
            }
            candidates.values().removeIf(leaf -> leaf == at);
            nodes.set(
                    at,
                    new FlatTree.Node(
                            split.feature(),
                            (float) Math.floor(split.threshold()),
                            nodes.size(),
                            nodes.size() + 1,
                            new float[0]));
            Stream.of(true, false)
                    .forEach(low -> addLeaf.accept(Arrays.stream(members.get(at))
                            .filter(r -> low == (rows.features()[r][split.feature()] <= split.threshold()))
                            .toArray()));
        }
        FlatTree tree = new FlatTree(nodes);
        return new CostSensitiveTree(
                scales,
                tree,
                IntStream.range(0, rows.count())
                                .filter(r ->
                                        Vectors.highest(tree.probabilities(rows.features()[r])) == rows.labels()[r])
                                .count()
                        / (double) rows.count());
    }

    private static float[] rounded(float[] features, float[] scales) {
        float[] whole = new float[features.length];
        for (int f = 0; f < whole.length; f++) {
            whole[f] = Math.max(Short.MIN_VALUE, Math.min(Short.MAX_VALUE, Math.round(features[f] * scales[f])));
        }
        return whole;
    }

    @Override
    public float[] probabilities(float[] features) {
        return tree.probabilities(rounded(features, scales));
    }

    @Override
    public void write(Encoder out) {
        out.text(KIND);
        out.floats(scales);
        tree.write(out);
        out.real(accuracy);
    }

    static CostSensitiveTree read(Decoder in) {
        return new CostSensitiveTree(in.floats(), FlatTree.read(in), in.real());
    }
}
