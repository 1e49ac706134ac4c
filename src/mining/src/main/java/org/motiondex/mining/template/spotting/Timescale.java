package org.motiondex.mining.template.spotting;

import java.util.List;

/**
 * The time resolution at which one label is sought. Its <em>unit</em> is the label's median length, clamped to between
 * 0.6 and 4 s. A <em>frame</em> lasts one hop; frame {@code f} starts at {@code f * hop} on the recording's clock.
 * N-grams are counted in five <em>spans</em> around each frame:
 *
 * <pre>
 *        -1.5          -0.5    0    0.5           1.5   units
 *          |-- before --|
 *
 *      |--- after ---|\n                      |-just-|-just-|\n                          |-here-|\n</pre>
 *
 * <p>Stored templates depend on the spans. They and the limits of the unit were set by trial on the continuous data
 * sets of docs/measurements.md, not by a systematic search.
 *
 * @param hop the length of a frame, in seconds
 * @param half the frames in half a unit
 */
record Timescale(double hop, int half) {
    static final int SPANS = 5;
    static final int HERE = 2;
    static final List<String> SPAN_NAMES = List.of("before", "just-before", "here", "just-after", "after");

    // In seconds.
    private static final double SHORTEST_UNIT = 0.6;
    private static final double LONGEST_UNIT = 4;

    /** A hop is 0.1, 0.2 or 0.4 s: a whole number of the coarsest transcript's steps, and a divisor of a block. */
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

    /** The first frame of a span, relative to the frame whose feature it is. */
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
