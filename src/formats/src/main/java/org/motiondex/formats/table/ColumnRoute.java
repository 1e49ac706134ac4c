package org.motiondex.formats.table;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.motiondex.formats.draft.Draft;
import org.motiondex.formats.draft.Feed;
import org.motiondex.formats.naming.Heading;

/**
 * Distributes the cells of a row to one feed for each sensor. A wide table has one route, and a long table has one for
 * each distinct key.
 */
final class ColumnRoute {
    private final List<Target> targets = new ArrayList<>();
    private long rows;

    private record Target(Feed feed, TimeColumn time, int[] columns, float[] values) {}

    /**
     * Makes the feeds.
     *
     * @param key the text of the row's key cells, which completes each title; empty for a wide table
     * @param unit the text of the row's unit cell, or empty
     */
    ColumnRoute(String key, String unit, Layout layout, Columns columns, Draft draft) {
        boolean labelled = columns.with(Heading.Role.LABEL).length > 0;
        IntFunction<TimeColumn> clocks = columns.clocks();
        for (Sensors.Sensor sensor : Sensors.of(key, unit, layout, columns, draft::warn)) {
            int[] own = sensor.headings().keySet().stream()
                    .mapToInt(Integer::intValue)
                    .toArray();
            List<Heading> headings = new ArrayList<>(sensor.headings().values());
            if (labelled) {
                headings.add(Heading.of(Heading.Role.LABEL));
            }
            TimeColumn time = clocks.apply(own[0]);
            Feed feed = draft.feed(time.clock(layout.rateOf(own[0])), headings, layout.hints());
            feed.sleeps(layout.sleeps() && headings.get(0).sensor().equals("acc"));
            feed.nodeIsGuess(sensor.nodeIsGuess());
            targets.add(new Target(feed, time, own, new float[headings.size()]));
        }
    }

    /** Counts a skipped row. In a table without a time column, that leaves a gap. */
    void pass() {
        rows++;
    }

    /**
     * Adds a row to the feeds. Returns -1, or the index of a time column that is empty although its sensor has values.
     */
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
