package org.motiondex.mining.papers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongToDoubleFunction;
import org.motiondex.mining.codec.Decoder;
import org.motiondex.mining.codec.Encoder;
import smile.base.cart.DecisionNode;
import smile.base.cart.InternalNode;
import smile.classification.DecisionTree;
import smile.data.Tuple;
import smile.data.type.StructType;

/** A decision tree in arrays. The first node is the root. */
record FlatTree(List<Node> nodes) {
    /** A leaf has probabilities. Any other goes to {@code low} when its feature is at most the threshold, and else to {@code high}. */
    record Node(int feature, float threshold, int low, int high, float[] probabilities) {
        static Node leaf(int[] counts) {
            double all = Arrays.stream(counts).sum();
            return new Node(
                    -1,
                    0,
                    0,
                    0,
                    FeatureMatrix.floats(Arrays.stream(counts)
                            .mapToDouble(count -> count / all)
                            .toArray()));
        }

        boolean isLeaf() {
            return feature < 0;
        }
    }

    static FlatTree of(DecisionTree fitted) {
        FlatTree tree = new FlatTree(new ArrayList<>());
        tree.add(fitted.root(), fitted.schema());
        return tree;
    }

    private int add(smile.base.cart.Node node, StructType schema) {
        int at = nodes.size();
        nodes.add(Node.leaf(node instanceof DecisionNode leaf ? leaf.count() : new int[0]));
        if (node instanceof InternalNode split) {
            int low = add(split.trueChild(), schema);
            nodes.set(
                    at,
                    new Node(
                            split.feature(),
                            threshold(split, schema),
                            low,
                            add(split.falseChild(), schema),
                            new float[0]));
        }
        return at;
    }

    /** Smile keeps a threshold private, so a binary search finds the highest float that takes the low branch. */
    private static float threshold(InternalNode split, StructType schema) {
        double[] row = new double[schema.length()];
        Tuple tuple = Tuple.of(row, schema);
        LongToDoubleFunction value = order -> Math.copySign(Float.intBitsToFloat((int) Math.abs(order)), (float) order);
        long low = -Float.floatToIntBits(Float.MAX_VALUE);
        for (long high = -low; high - low > 1; ) {
            long middle = (low + high) >> 1;
            row[split.feature()] = value.applyAsDouble(middle);
            if (split.branch(tuple)) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return (float) value.applyAsDouble(low);
    }

    float[] probabilities(float[] features) {
        Node node = nodes.get(0);
        while (!node.isLeaf()) {
            node = nodes.get(features[node.feature] <= node.threshold ? node.low : node.high);
        }
        return node.probabilities;
    }

    void write(Encoder out) {
        out.list(nodes, node -> {
            out.integer(node.feature);
            out.real(node.threshold);
            out.integer(node.low);
            out.integer(node.high);
            out.floats(node.probabilities);
        });
    }

    static FlatTree read(Decoder in) {
        return new FlatTree(
                in.list(() -> new Node(in.integer(), (float) in.real(), in.integer(), in.integer(), in.floats())));
    }
}
