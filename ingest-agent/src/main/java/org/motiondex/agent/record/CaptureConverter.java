package org.motiondex.agent.record;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import org.motiondex.agent.console.Failure;
import org.motiondex.agent.console.Terminal;

/**
 * Converts one capture to recordings. A first pass over the lines estimates each node's clock, and a second writes the
 * samples.
 */
final class CaptureConverter {
    /** A node with fewer lines is dropped as a garbled name, if other nodes have many more. A rule of thumb. */
    private static final int FEWEST_LINES = 3;

    /** A round bound on the heap, since garbled lines can invent any number of node names. */
    private static final int MOST_NODES = 1000;

    /**
     * This many bad lines are allowed for a device's start-up messages, plus one for every ten good lines. Both are
     * rules of thumb that let noise pass but catch wrong columns.
     */
    private static final int GREETING_LINES = 50;

    private final Capture capture;
    private final Capture.Head head;
    private final RecordOptions recipe;
    private long garbled;
    private long kept;

    CaptureConverter(Capture capture, Capture.Head head, RecordOptions recipe) {
        this.capture = capture;
        this.head = head;
        this.recipe = recipe;
    }

    /**
     * Writes the recordings, and returns each file's parameters. Reads and updates the map of each node's last measured
     * rate.
     */
    SortedMap<String, Map<String, String>> seal(Map<String, Double> rates) throws IOException {
        LineFormat columns = columns();
        Map<String, NodeClock> clocks = clocks(columns, rates);
        boolean stamped = columns.hasTime() && recipe.isRaw();
        if (!stamped && clocks.values().stream().anyMatch(clock -> !(clock.rate() > 0))) {
            throw new Failure(
                    "The lines came within 3 s, which shows no rate. Start the agent again with --rate, and they are sent.");
        }
        double origin =
                clocks.values().stream().mapToDouble(NodeClock::start).min().orElse(0);
        double seconds = clocks.values().stream()
                .mapToDouble(clock -> Arrays.stream(clock.slots()).max().orElse(0) / clock.rate())
                .max()
                .orElse(0);
        CaptureFiles pieces = new CaptureFiles(
                capture.folder(),
                head.start().plusNanos((long) (origin * 1e9)),
                seconds > 1.5 * recipe.cutSeconds() ? recipe.cutSeconds() : Double.POSITIVE_INFINITY);
        SampleSink table =
                recipe.isRaw() ? new RawTable(columns, clocks.values(), pieces) : new Windows(columns, recipe, pieces);
        Map<String, Integer> seen = new HashMap<>();
        capture.read((arrival, line) -> {
            LineFormat.Sample sample = columns.parse(line).orElse(null);
            NodeClock clock = sample == null ? null : clocks.get(sample.node());
            int slot = sample == null || clock == null
                    ? -1
                    : clock.slots()[seen.merge(sample.node(), 1, Integer::sum) - 1];
            if (sample != null && clock != null && slot >= 0) {
                kept++;
                table.add(sample, clock.rate() > 0 ? clock.start() - origin + slot / clock.rate() : 0, clock.rate());
            } else if (!LineFormat.isHeader(line)) {
                garbled++;
            }
        });
        table.finish();
        Map<String, String> parameters = new TreeMap<>(recipe.parameters());
        parameters
                .keySet()
                .removeIf(key -> key.equals("columns")
                        || (key.equals("rate") && !stamped)
                        || (key.equals("node") && !recipe.isRaw()));
        SortedMap<String, Map<String, String>> files = pieces.finish(parameters);
        reportLeftOut();
        return files;
    }

    private void reportLeftOut() {
        if (garbled > GREETING_LINES + kept / 10
                && !"skip".equals(recipe.parameters().get("badRows"))) {
            throw new Failure(
                    garbled + " of " + (garbled + kept)
                            + " lines are garbled or repeated, or do not fit the columns. They all stay in the spool. Start the agent again with the right --columns, or with --bad-rows=skip to send the others.");
        }
        if (garbled > 0) {
            Terminal.warn("Left out " + garbled + " garbled or repeated lines of " + capture.lines() + ".");
        }
    }

    private LineFormat columns() throws IOException {
        AtomicReference<String> header =
                new AtomicReference<>(recipe.parameters().getOrDefault("columns", head.header()));
        if (header.toString().isEmpty()) {
            capture.read((arrival, line) ->
                    header.updateAndGet(found -> found.isEmpty() && LineFormat.isHeader(line) ? line : found));
        }
        if (header.toString().isEmpty()) {
            throw new Failure(
                    "The lines have no header. Start the agent again with --columns, as in node,counter,acc.x,acc.y,acc.z, and they are sent.");
        }
        return new LineFormat(header.toString());
    }

    private Map<String, NodeClock> clocks(LineFormat columns, Map<String, Double> rates) throws IOException {
        Map<String, LongStream.Builder> counters = new TreeMap<>();
        Map<String, DoubleStream.Builder> arrivals = new HashMap<>();
        capture.read((arrival, line) -> columns.parse(line)
                .filter(sample -> counters.size() < MOST_NODES || counters.containsKey(sample.node()))
                .ifPresent(sample -> {
                    counters.computeIfAbsent(sample.node(), node -> LongStream.builder())
                            .add(sample.counter());
                    arrivals.computeIfAbsent(sample.node(), node -> DoubleStream.builder())
                            .add(arrival);
                }));
        if (counters.isEmpty()) {
            throw new Failure(
                    "No line has the cells that the columns name. Check --columns and --baud. The lines stay in the spool.");
        }
        Map<String, NodeClock> clocks = new TreeMap<>();
        counters.forEach((node, own) -> clocks.put(
                node,
                NodeClock.of(
                        own.build().toArray(),
                        requireNonNull(arrivals.get(node)).build().toArray(),
                        recipe.rate(),
                        rates.getOrDefault(node, Double.NaN))));
        NodeClock longest = Collections.max(clocks.values(), Comparator.comparingInt(clock -> clock.slots().length));
        clocks.values().removeIf(clock -> clock.slots().length < Math.min(FEWEST_LINES, longest.slots().length / 10));
        // A node with too few lines to show a rate gets that of the node with the most.
        clocks.replaceAll((node, clock) ->
                clock.rate() > 0 ? clock : new NodeClock(clock.slots(), longest.rate(), clock.start()));
        clocks.forEach((node, clock) -> {
            if (clock.rate() > 0) {
                rates.put(node, clock.rate());
            }
        });
        return clocks;
    }
}
