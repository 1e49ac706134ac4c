package org.motiondex.mining.template.spotting;

import java.util.List;

/**
 * The clock on which one label is sought, set by the label's usual length. A <em>frame</em> is one hop of it; frame
 * {@code f} starts at {@code f * hop} on the recording's clock. N-grams are counted in five spans around each frame:
 *
 * <pre>
 *        -1.5          -0.5    0    0.5           1.5   units, which are the usual length held within 0.6 to 4 s
 *          |-- before --|      |      |--- after ---|
 *                       |-just-|-just-|
 *                           |-here-|
 * </pre>
 *
 * @param half the frames in half a unit
 */
record Timescale(double hop, int half) {
    static final int SPANS = 5;
    static final int HERE = 2;
    static final List<String> SPAN_NAMES = List.of("before", "just-before", "here", "just-after", "after");

    private static final double SHORTEST_UNIT = 0.6;
    private static final double LONGEST_UNIT = 4;

    /** A hop is 0.1, 0.2 or 0.4 s: a whole number of the coarsest transcript's steps, and an even part of a block. */
    static Timescale of(double usualSeconds) {
        double unit = Math.max(SHORTEST_UNIT, Math.min(LONGEST_UNIT, usualSeconds));
        double hop = unit < 1.5 ? 0.1 : unit < 3 ? 0.2 : 0.4;
        return new Timescale(hop, (int) Math.round(unit / 2 / hop));
    }

    int unitFrames() {
        return 2 * half;
    }

    double unitSeconds() {
        return unitFrames() * hop;
    }

    /** The first frame of a span, counted from the frame that it surrounds. */
    int from(int span) {
        return switch (span) {
            case 0 -> -3 * half;
            case 1 -> -half;
            case 2 -> -(half / 3);
            case 3 -> 1;
            default -> half + 1;
        };
    }

    int width(int span) {
        return span == 2 ? 2 * (half / 3) + 1 : span == 1 || span == 3 ? half : 2 * half;
    }

    /** How many frames any span reaches on either side. */
    int reach() {
        return 3 * half;
    }

    /** The frame border nearest to a time. */
    long border(double time) {
        return Math.round(time / hop);
    }
}
