package org.motiondex.mining.archive;

import java.util.List;
import java.util.stream.LongStream;
import org.motiondex.mining.signal.Interval;
import org.motiondex.mining.signal.SignalSource;

/** Where blocks and windows lie on a recording's clock. Stored blocks depend on it. */
public final class Grid {
    /** A recording of up to this many seconds counts as one interval, and has no windows. */
    public static final double SHORT_SECONDS = 8;

    static final double BLOCK_SECONDS = 192;

    /** Windows of each level are twice as long as those of the level before, and start every quarter window. */
    static final int LEVELS = 5;

    /** A block has fewer windows of one level than these bits can count. */
    static final int SLOT_BITS = 9;

    private static final double SHORTEST_WINDOW_SECONDS = 1.6;

    private Grid() {}

    static double length(int level) {
        return SHORTEST_WINDOW_SECONDS * (1 << level);
    }

    static int slots(int level) {
        return (int) Math.round(4 * BLOCK_SECONDS / length(level));
    }

    static Interval window(double blockStart, int level, int slot) {
        double start = blockStart + slot * length(level) / 4;
        return new Interval(start, start + length(level));
    }

    static long blockAt(double time) {
        return (long) (time / BLOCK_SECONDS + 1e-9);
    }

    /** The blocks that have samples within an interval. */
    public static List<Interval> blocks(SignalSource source, Interval interval) {
        return Interval.intersection(source.covered(), List.of(interval)).stream()
                .flatMapToLong(c -> LongStream.rangeClosed(blockAt(c.start()), blockAt(c.end() - 1e-6)))
                .distinct()
                .mapToObj(b -> new Interval(b * BLOCK_SECONDS, (b + 1) * BLOCK_SECONDS).within(source.span()))
                .toList();
    }
}
