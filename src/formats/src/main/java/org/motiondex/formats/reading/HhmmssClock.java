package org.motiondex.formats.reading;

import java.util.stream.LongStream;
import org.motiondex.formats.draft.Clock;
import org.motiondex.formats.draft.Draft;
import org.motiondex.formats.draft.Feed;
import org.motiondex.formats.draft.SpillBuffer;

/**
 * Detects a time of day written as one number, {@code hhmmss.fff} or {@code hhmmssfff}. Read as elapsed time, it would
 * jump by 40 s at each minute, from 59 to 100.
 */
final class HhmmssClock {
    private HhmmssClock() {}

    /**
     * Returns the feed's stamps, converted to time since midnight when they have this form. A file that lies within one
     * minute cannot be detected, but its intervals are right as they are.
     */
    static SpillBuffer stamps(Feed feed, Draft draft) {
        SpillBuffer stamps = feed.stamps();
        for (int scale : feed.clock().kind() == Clock.Kind.ELAPSED ? new int[] {1, 1000} : new int[0]) {
            if (fits(stamps, scale)) {
                SpillBuffer converted = draft.scratch().doubles();
                LongStream.range(0, stamps.size())
                        .forEach(row -> converted.add(scale * seconds(stamps.get(row) / scale)));
                feed.clock().tick(1.0 / scale).period(86_400.0 * scale);
                draft.warn("The time column leaps at each minute, and was read as a time of day in the form hhmmss.");
                return converted;
            }
        }
        return stamps;
    }

    /** Whether every stamp is a valid time of day, and the stamps cross into a new minute in a step of at most 1 s. */
    private static boolean fits(SpillBuffer stamps, int scale) {
        boolean leaps = false;
        double before = Double.NaN;
        for (long row = 0; row < stamps.size(); row++) {
            double digits = stamps.get(row) / scale;
            if (digits < 0 || digits >= 240_000 || digits % 100 >= 60 || digits % 10_000 >= 6000) {
                return false;
            }
            leaps |= Math.abs(digits - before) > 40
                    && Math.floorMod(Math.round(1000 * (seconds(digits) - seconds(before))), 86_400_000L) <= 1000;
            before = digits;
        }
        return leaps;
    }

    private static double seconds(double digits) {
        return 3600 * Math.floor(digits / 10_000) + 60 * Math.floor(digits % 10_000 / 100) + digits % 100;
    }
}
