package org.motiondex.mining.model;

import java.util.List;
import java.util.stream.LongStream;
import org.motiondex.mining.ngram.RunNgrams;
import org.motiondex.mining.signal.Interval;
import org.motiondex.mining.signal.SignalSource;

/** Where blocks and windows lie on a recording's clock. Stored blocks depend on it. */
public final class BlockGrid {
    /** A recording of up to this many seconds counts as one interval, and has no windows. */
    public static final double SHORT_SECONDS = 8;

    public static final double BLOCK_SECONDS = 192;

    /** A block's slots in the n-gram lists. A slot's number is its block's times this, plus its place in the block. */
    public static final int LISTED_SLOTS = (int) (BLOCK_SECONDS / RunNgrams.SLOT_SECONDS);

    /** Windows of each level are twice as long as those of the level before, and start every quarter window. */
    public static final int LEVELS = 5;

    /** A block has fewer windows of one level than these bits can count. */
    public static final int SLOT_BITS = 9;

    // How far a block's patterns, windows and matches may reach into its neighbours. The second covers the longest
    // window.
    // Both are whole steps of a downsampled signal.
    public static final double BEFORE_SECONDS = 16;
    private static final double AFTER_SECONDS = 32;

    private static final double SHORTEST_WINDOW_SECONDS = 1.6;

    private BlockGrid() {}

    public static double length(int level) {
        return SHORTEST_WINDOW_SECONDS * (1 << level);
    }

    public static int slots(int level) {
        return (int) Math.round(4 * BLOCK_SECONDS / length(level));
    }

    public static Interval window(double blockStart, int level, int slot) {
        double start = blockStart + slot * length(level) / 4;
        return new Interval(start, start + length(level));
    }

    /** A block with the time before and after it that is needed to index it. */
    public static Interval withContext(Interval block) {
        return new Interval(block.start() - BEFORE_SECONDS, block.end() + AFTER_SECONDS);
    }

    public static long blockAt(double time) {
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
