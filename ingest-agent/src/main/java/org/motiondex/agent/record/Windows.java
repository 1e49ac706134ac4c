package org.motiondex.agent.record;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.motiondex.agent.console.Failure;

/**
 * Computes each channel's mean and standard deviation over windows of 4 s, every 2 s. Writes either these features, or
 * the changes in the activity that a tree finds in them. A row stands for the middle 2 s of its window.
 */
final class Windows implements SampleSink {
    /** Half a window. Both lengths must be those on which the server trains its neuro-fuzzy and node-tree models. */
    static final double HOP_SECONDS = 2;

    private final RecordOptions recipe;
    private final CaptureFiles pieces;
    private final List<String> titles;
    private final double[] offsets;

    /** By hop and channel: the count of samples, their sum, the sum of their squares, and their seconds. */
    private final SortedMap<Long, Map<String, double[]>> hops = new TreeMap<>();

    Windows(LineFormat columns, RecordOptions recipe, CaptureFiles pieces) {
        this.recipe = recipe;
        this.pieces = pieces;
        titles = columns.titles();
        offsets = titles.stream()
                .mapToDouble(title -> recipe.offset(title.replaceFirst("^(?:.*\\.)?([^.]*)\\.[^.]*$", "$1")))
                .toArray();
    }

    @Override
    public void add(LineFormat.Sample sample, double time, double rate) {
        String node = (sample.node().isEmpty() ? recipe.parameters().getOrDefault("node", "body") : sample.node())
                .toLowerCase(Locale.ROOT)
                .replaceAll("[^\\p{L}\\p{N}_]+", "-");
        for (int c = 0; c < titles.size(); c++) {
            String title = titles.get(c);
            if (title.indexOf('.') > 0 && !sample.values().get(c).equalsIgnoreCase("nan")) {
                double value = Double.parseDouble(sample.values().get(c)) - offsets[c];
                double[] sums = hops.computeIfAbsent((long) (time / HOP_SECONDS + 1e-9), hop -> new HashMap<>())
                        .computeIfAbsent(
                                title.indexOf('.') == title.lastIndexOf('.') ? node + "." + title : title,
                                channel -> new double[4]);
                sums[0]++;
                sums[1] += value;
                sums[2] += value * value;
                sums[3] += 1 / rate;
            }
        }
    }

    /** The mean and standard deviation of each channel whose samples cover over 75% of the window, a rule of thumb. */
    private Map<String, double[]> window(long hop) {
        Map<String, double[]> features = new HashMap<>();
        hops.getOrDefault(hop, Map.of()).forEach((channel, first) -> {
            double[] second = hops.getOrDefault(hop + 1, Map.of()).getOrDefault(channel, new double[4]);
            double mean = (first[1] + second[1]) / (first[0] + second[0]);
            if (first[3] + second[3] > 1.5 * HOP_SECONDS) {
                features.put(channel, new double[] {
                    mean, Math.sqrt(Math.max(0, (first[2] + second[2]) / (first[0] + second[0]) - mean * mean))
                });
            }
        });
        return features;
    }

    private static double timeOf(long hop) {
        return (hop + 0.5) * HOP_SECONDS;
    }

    private String unit(String channel) {
        return recipe.unit(channel.replaceAll("^[^.]*\\.|\\.[^.]*$", ""));
    }

    @Override
    public void finish() throws IOException {
        if (hops.isEmpty()) {
            throw new Failure(
                    "No column is named like acc.x, so there are no features. Check --columns. The lines stay in the spool.");
        }
        NodeTreeModel tree = recipe.tree();
        if (tree == null) {
            writeFeatures();
        } else {
            writeChanges(tree);
        }
    }

    private void writeFeatures() throws IOException {
        List<String> channels = hops.values().stream()
                .flatMap(hop -> hop.keySet().stream())
                .distinct()
                .sorted()
                .toList();
        String head = "# Motiondex features\n# Sample rate: 0.5\ntime [s]"
                + channels.stream()
                        .flatMap(channel -> Stream.of("-mean.", "-deviation.")
                                .map(kind ->
                                        "," + channel.replaceFirst("\\.(?=[^.]*$)", kind) + " [" + unit(channel) + "]"))
                        .collect(Collectors.joining());
        for (long hop : hops.keySet()) {
            Map<String, double[]> window = window(hop);
            if (!window.isEmpty()) {
                pieces.write(
                        head,
                        timeOf(hop),
                        CaptureFiles.decimal(timeOf(hop))
                                + channels.stream()
                                        .map(window::get)
                                        .map(pair -> pair == null
                                                ? ",,"
                                                : "," + CaptureFiles.decimal(pair[0]) + ","
                                                        + CaptureFiles.decimal(pair[1]))
                                        .collect(Collectors.joining()));
            }
        }
    }

    /** Writes a row when the activity changes or a probe is due. A row without an activity ends the previous one. */
    private void writeChanges(NodeTreeModel tree) throws IOException {
        String head = "# Motiondex changes\ntime [s],activity";
        double written = 0;
        String last = "";
        for (long hop = hops.firstKey(); hop <= hops.lastKey() + 1; hop++) {
            String activity = tree.classify(window(hop), this::unit);
            double time = timeOf(hop);
            if (!last.isEmpty() && (activity.isEmpty() || pieces.pieceAt(time) != pieces.pieceAt(written))) {
                pieces.write(head, written, CaptureFiles.decimal(time) + ",");
                last = "";
            }
            if (!activity.isEmpty() && (!activity.equals(last) || time - written >= recipe.probeSeconds())) {
                pieces.write(head, time, CaptureFiles.decimal(time) + ",\"" + activity.replace("\"", "\"\"") + "\"");
                written = time;
                last = activity;
            }
        }
        if (written == 0 && hops.size() > 2) {
            throw new Failure(
                    "The lines lack a channel that the tree asks for. Check --columns and --node against the tree. The lines stay in the spool.");
        }
    }
}
