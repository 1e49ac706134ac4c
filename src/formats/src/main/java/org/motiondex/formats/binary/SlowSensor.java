package org.motiondex.formats.binary;

import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.motiondex.formats.draft.Clock;
import org.motiondex.formats.draft.Draft;
import org.motiondex.formats.draft.Feed;
import org.motiondex.formats.input.Hints;
import org.motiondex.formats.naming.Heading;

/** A sensor that a device reads once for each page of samples, such as its thermometer. It becomes a sample a second. */
final class SlowSensor {
    private final Feed feed;
    private long next;
    private double end = Double.NaN;

    /** Times count from the origin, which is local. */
    SlowSensor(List<Heading> heading, @Nullable LocalDateTime origin, @Nullable ZoneId zone, Hints hints, Draft draft) {
        feed = draft.feed(
                new Clock(Clock.Kind.ROWS).tick(1).statedRate(1).zeroAt(origin).zone(zone),
                heading,
                hints.withoutRate());
    }

    /** Gives a value to the whole seconds of a page, so that it never lasts longer than the samples beside it. */
    void add(double from, double to, double value) {
        if (!(Math.abs(from - end) < 0.25)) {
            next = (long) Math.ceil(from - 1e-6);
        }
        for (; next + 1 <= to + 1e-6; next++) {
            feed.add((double) next, new float[] {(float) value});
        }
        end = to;
    }
}
