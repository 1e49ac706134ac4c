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

/**
 * A sensor that a device reads once for each page of samples, such as its thermometer. Each value is held for its page,
 * at 1 Hz.
 */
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

    /**
     * Repeats a value for each whole second of a page, so the channel never outlasts the page's other samples. A page
     * continues the previous one when it starts within 0.25 s of its end, a rule of thumb for jitter.
     */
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
