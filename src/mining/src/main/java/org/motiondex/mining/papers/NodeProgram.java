package org.motiondex.mining.papers;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.motiondex.mining.math.Vectors;
import org.motiondex.mining.model.Model;
import org.motiondex.mining.signal.Channel;

/**
 * A node-tree model as a sensor node runs it, over only the features that it asks for. The first node is the root.
 *
 * @param hub the node that runs it
 */
public record NodeProgram(String hub, List<Feature> features, List<Node> nodes, double trainingAccuracy) {
    /** A channel's mean or deviation in its unit, times the scale, rounded to 16 bits. */
    public record Feature(String channel, String statistic, String unit, double scale) {}

    /** A leaf has a label. Any other goes to {@code low} when its feature is at most the threshold. */
    public record Node(
            int feature,
            int threshold,
            int low,
            int high,
            @Nullable String label) {}

    /** Nothing for a model of another method. The hub is the option as it was given for training. */
    public static Optional<NodeProgram> of(Model model, String hub) {
        if (!(model instanceof WindowModel windows && windows.classifier() instanceof CostSensitiveTree tree)) {
            return Optional.empty();
        }
        List<Integer> used = tree.tree().nodes().stream()
                .filter(node -> !node.isLeaf())
                .map(FlatTree.Node::feature)
                .distinct()
                .sorted()
                .toList();
        return Optional.of(new NodeProgram(
                NodeTreeMethod.hub(hub, model.channels()),
                used.stream()
                        .map(f -> new Feature(
                                model.channels().get(f / 2),
                                MeanAndDeviation.STATISTICS.get(f % 2),
                                windows.schema()
                                        .units()
                                        .getOrDefault(model.channels().get(f / 2), ""),
                                Double.parseDouble(Float.toString(tree.scales()[f]))))
                        .toList(),
                tree.tree().nodes().stream()
                        .map(node -> new Node(
                                used.indexOf(node.feature()),
                                (int) node.threshold(),
                                node.low(),
                                node.high(),
                                node.isLeaf() ? model.labels().get(Vectors.highest(node.probabilities())) : null))
                        .toList(),
                tree.accuracy()));
    }

    /** How many of its features other nodes must send to the hub. */
    int remoteFeatures() {
        return (int) features.stream()
                .filter(feature -> !Channel.nodeOf(feature.channel).equals(hub))
                .count();
    }
}
