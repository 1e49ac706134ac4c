package org.motiondex.mining.activity;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.motiondex.mining.signal.Interval;

/** A set of times, as intervals that do not overlap. */
final class TimeSet {
    private final NavigableMap<Double, Interval> byStart = new TreeMap<>();

    /** Adds an interval, and returns the parts of it that were not in the set before. */
    List<Interval> add(Interval interval) {
        List<Interval> added = interval.without(within(interval));
        added.forEach(part -> byStart.put(part.start(), part));
        return added;
    }

    boolean contains(double time) {
        Map.Entry<Double, Interval> before = byStart.floorEntry(time);
        return before != null && before.getValue().contains(time);
    }

    /** The parts of an interval that are in the set. */
    List<Interval> within(Interval interval) {
        Double first = byStart.floorKey(interval.start());
        List<Interval> parts = new ArrayList<>(1);
        for (Interval own : byStart.subMap(first == null ? interval.start() : first, interval.end())
                .values()) {
            if (own.overlap(interval) > 0) {
                parts.add(own.within(interval));
            }
        }
        return parts;
    }
}
