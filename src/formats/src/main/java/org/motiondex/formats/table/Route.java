package org.motiondex.formats.table;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.motiondex.formats.draft.Draft;
import org.motiondex.formats.draft.Feed;
import org.motiondex.formats.naming.Heading;
import org.motiondex.formats.naming.Units;

/** Takes the rows of one node or sensor of a long table, or all rows of a wide one, to a feed for each sensor. */
final class Route {
    private final List<Target> targets = new ArrayList<>();
    private long rows;

    private record Target(Feed feed, TimeColumn time, int[] columns, float[] values) {}

    /**
     * Makes the feeds.
     *
     * @param key the text of the row's key cells, which completes each title; empty for a wide table
     * @param unit the text of the row's unit cell, or empty
     */
    Route(String key, String unit, Layout layout, Columns columns, Draft draft) {
        Map<String, Map<Integer, Heading>> sensors = new LinkedHashMap<>();
        for (int column : columns.with(Heading.Role.CHANNEL)) {
            Heading heading = keyed(columns.heading(column), layout.titles().get(column), key);
            heading = layout.complete(heading.unit().isEmpty() ? heading.withUnit(unit) : heading);
            if (heading.sensor().isEmpty()) {
                draft.warn(
                        "The columns x, y and z name no sensor, and were taken as an accelerometer's. If that is wrong, name them with the columns parameter, as in columns=time,gyro.x,gyro.y,gyro.z.");
                heading = layout.complete(heading.withSensor("acc"));
            }
            Optional<String> byUnit = columns.sensorByUnit(column);
            if (byUnit.isPresent()
                    && heading.sensor().equals(columns.heading(column).sensor())) {
                draft.warn("The sensor " + heading.sensor() + " was taken to be " + byUnit.get()
                        + ", by its unit. If that is wrong, name its columns with the columns parameter.");
                heading = heading.withSensor(byUnit.get());
            }
            sensors.computeIfAbsent(heading.sensorName(), name -> new LinkedHashMap<>())
                    .put(column, heading);
        }
        boolean labelled = columns.with(Heading.Role.LABEL).length > 0;
        for (Map<Integer, Heading> sensor : sensors.values()) {
            int[] own = sensor.keySet().stream().mapToInt(Integer::intValue).toArray();
            List<Heading> headings = new ArrayList<>(sensor.values());
            if (labelled) {
                headings.add(Heading.of(Heading.Role.LABEL));
            }
            TimeColumn time = columns.timeOf(own[0]);
            Feed feed = draft.feed(time.clock(layout.rateOf(own[0])), headings, layout.hints());
            feed.sleeps(layout.sleeps() && headings.get(0).sensor().equals("acc"));
            targets.add(new Target(feed, time, own, new float[headings.size()]));
        }
    }

    /** A key names the node, unless the title lacks a sensor or an axis that the key has. */
    private static Heading keyed(Heading heading, String title, String key) {
        if (key.isEmpty()) {
            return heading;
        }
        boolean bare = heading.sensor().isEmpty() || heading.sensor().matches("values?|val|reading|data");
        if (!bare) {
            return heading.withNode(heading.node().isEmpty() ? key : key + "-" + heading.node());
        }
        Heading joined = Heading.parse((heading.axis() + " " + key).strip());
        if (heading.axis().isEmpty()
                || Units.standard(joined.sensor()) != null
                || joined.sensor().matches("gravity|quat")) {
            return (joined.role() == Heading.Role.CHANNEL
                            ? joined
                            : Heading.parse(title).withNode(key))
                    .withUnit(joined.unit().isEmpty() ? heading.unit() : joined.unit());
        }
        return heading.withNode(key);
    }

    /** Counts a row that was skipped, which leaves a gap where rows are the clock. */
    void pass() {
        rows++;
    }

    /** Returns the time column that is empty although its sensor has values, or -1 when all went well. */
    int add(double[] numbers, float label) {
        for (Target target : targets) {
            boolean any = false;
            for (int c = 0; c < target.columns.length; c++) {
                target.values[c] = (float) numbers[target.columns[c]];
                any |= !Float.isNaN(target.values[c]);
            }
            if (target.values.length > target.columns.length) {
                target.values[target.columns.length] = label;
            }
            double stamp = target.time.stamp(rows);
            if (any && Double.isNaN(stamp)) {
                return target.time.column();
            }
            if (any) {
                target.feed.add(stamp, target.values);
            }
        }
        rows++;
        return -1;
    }
}
