package org.motiondex.mining.signal;

import java.util.List;
import java.util.function.Predicate;

/** A recording of any length, read an interval at a time. Safe for several threads. */
public interface SignalSource {
    List<Track> tracks();

    /** All the time from the first sample to the end of the last. */
    Interval span();

    /** The stretches in which any channel has samples, in order. */
    List<Interval> covered();

    /** The wanted channels within the interval, which is cut to the span. */
    Signal read(Interval interval, Predicate<String> wanted);

    default Signal read(Interval interval) {
        return read(interval, name -> true);
    }

    default List<String> names() {
        return tracks().stream().map(Track::name).toList();
    }

    /** The first time at or after the given one that has samples, or infinity when there is none. */
    default double nextCovered(double time) {
        return covered().stream()
                .filter(stretch -> stretch.end() > time + 1e-9)
                .mapToDouble(stretch -> Math.max(time, stretch.start()))
                .findFirst()
                .orElse(Double.POSITIVE_INFINITY);
    }
}
