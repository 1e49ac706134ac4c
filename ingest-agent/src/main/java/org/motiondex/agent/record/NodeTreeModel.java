package org.motiondex.agent.record;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.motiondex.agent.console.Failure;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.json.JsonMapper;

/** A server's node-tree model. The first node is the root. */
public record NodeTreeModel(List<Feature> features, List<Node> nodes) {
    private static final Map<String, Double> TO_STANDARD =
            Map.of("g", 9.80665, "mg", 0.00980665, "deg/s", Math.PI / 180, "m/s^2", 1.0, "rad/s", 1.0, "uT", 1.0);

    /** The size of one count before its unit, as in {@code 1/64g}. */
    private static final Pattern SCALED = Pattern.compile("(-?\\d*\\.?\\d+)(?:/(\\d*\\.?\\d+))? ?([^\\d/.].*)");

    /** One input of the tree: a channel's mean or standard deviation in the unit, times the scale, rounded. */
    record Feature(String channel, String statistic, String unit, double scale) {}

    /** A tree node. A leaf has a label. A split goes to {@code low} when its feature is at most the threshold. */
    record Node(
            int feature,
            int threshold,
            int low,
            int high,
            @Nullable String label) {}

    public static NodeTreeModel read(Path file) {
        try {
            NodeTreeModel tree = JsonMapper.builder()
                    .enable(DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES)
                    .build()
                    .readValue(file, NodeTreeModel.class);
            if (!tree.nodes.isEmpty() && IntStream.range(0, tree.nodes.size()).allMatch(tree::leadsOn)) {
                return tree;
            }
        } catch (JacksonException e) {
            throw unreadable(file);
        }
        throw unreadable(file);
    }

    private static Failure unreadable(Path file) {
        return new Failure(
                file + " is missing or holds no tree. Save it from GET /api/v1/collections/{collection}/model/tree.");
    }

    private boolean leadsOn(int at) {
        Node node = nodes.get(at);
        return node.label != null
                || (Math.min(node.low, node.high) > at
                        && Math.max(node.low, node.high) < nodes.size()
                        && node.feature >= 0
                        && node.feature < features.size());
    }

    /** Classifies a window of means and standard deviations. Empty when it lacks a feature that the tree tests. */
    String classify(Map<String, double[]> window, UnaryOperator<String> units) {
        Node node = nodes.get(0);
        while (node.label == null) {
            Feature feature = features.get(node.feature);
            double[] pair = window.get(feature.channel);
            if (pair == null) {
                return "";
            }
            Matcher scaled = SCALED.matcher(units.apply(feature.channel));
            String unit = scaled.matches() ? scaled.group(3) : units.apply(feature.channel);
            double count = scaled.matches()
                    ? Double.parseDouble(scaled.group(1)) / Double.parseDouble(requireNonNullElse(scaled.group(2), "1"))
                    : 1;
            Double factor = unit.equals(feature.unit) ? Double.valueOf(1) : TO_STANDARD.get(unit);
            if (factor == null) {
                throw new Failure("The unit of " + feature.channel + " cannot be brought to " + feature.unit
                        + ". Give one of " + new TreeSet<>(TO_STANDARD.keySet()) + " in --units.");
            }
            node = nodes.get(
                    Math.round((feature.statistic.equals("mean") ? pair[0] * count : pair[1] * Math.abs(count))
                                            * factor
                                            * feature.scale)
                                    <= node.threshold
                            ? node.low
                            : node.high);
        }
        return window.isEmpty() ? "" : node.label;
    }
}
