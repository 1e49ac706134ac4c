package org.motiondex.mining.model;

import java.util.List;
import java.util.stream.LongStream;
import org.motiondex.mining.ngram.RunNgrams;
import org.motiondex.mining.signal.Interval;
import org.motiondex.mining.signal.SignalSource;

/**
 * Where the index's blocks and windows lie in a recording's time. Stored indexes depend on these constants.
 *
 * <p>A window's {@code slot} is its position among the windows of its level in a block. It is not the slot of 4 s that
 * the n-gram lists name, which only {@link #LISTED_SLOTS} refers to.
 */
public final class BlockGrid {
    /** A recording of up to this many seconds counts as one interval, and has no windows. */
    public static final double SHORT_SECONDS = 8;

    /** The length of a block: a whole number of every level's hops, of listed slots, and of downsampled points. */
    public static final double BLOCK_SECONDS = 192;

    /**
     * The slots of the n-gram lists in one block. A slot's number is its block's number times this, plus its position
     * in the block.
     */
    public static final int LISTED_SLOTS = (int) (BLOCK_SECONDS / RunNgrams.SLOT_SECONDS);

    /** The number of window lengths. They double from 1.6 s to 25.6 s, and the hop is a quarter of the length. */
    public static final int LEVELS = 5;

    /** Bits for a window's position in its block. The shortest windows are the most numerous, with 480 in a block. */
    public static final int POSITION_BITS = 9;

    // The context before and after a block, into which its patterns, windows and matches may reach. The context after
    // it covers the longest window. Both are whole numbers of a downsampled signal's steps.
    public static final double BEFORE_SECONDS = 16;
    private static final double AFTER_SECONDS = 32;

    private static final double SHORTEST_WINDOW_SECONDS = 1.6;

    private BlockGrid() {}

    public static double length(int level) {
        return SHORTEST_WINDOW_SECONDS * (1 << level);
    }

    public static int windowsPerBlock(int level) {
        return (int) Math.round(4 * BLOCK_SECONDS / length(level));
    }

    public static Interval window(double blockStart, int level, int position) {
        double start = blockStart + position * length(level) / 4;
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
