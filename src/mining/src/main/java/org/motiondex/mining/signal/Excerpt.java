package org.motiondex.mining.signal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The samples that represent an interval when it is classified or compared as a whole. Their number is bounded, however
 * long the interval.
 */
public final class Excerpt {
    // These bound an excerpt to 128 s of samples, and so bound the time and memory that one interval can cost.
    private static final int PIECES = 16;
    private static final double PIECE_SECONDS = 8;

    /** The gap between two pieces, which keeps smoothing from blending them. */
    private static final double PAUSE_SECONDS = 1;

    private Excerpt() {}

    /**
     * The interval without the gaps at its ends, shifted to start at time 0. When that would be over 128 s, the result
     * is up to sixteen pieces of up to 8 s, spread evenly over the time that has samples, with gaps between them.
     */
    public static Signal of(SignalSource source, Interval interval) {
        List<Interval> covered = Interval.intersection(source.covered(), List.of(interval));
        if (covered.isEmpty()) {
            return source.read(new Interval(interval.start(), interval.start())).fromZero();
        }
        Interval trimmed = new Interval(
                covered.get(0).start(), covered.get(covered.size() - 1).end());
        if (trimmed.length() <= PIECES * PIECE_SECONDS) {
            return source.read(trimmed).fromZero();
        }
        List<Interval> all =
                covered.stream().flatMap(c -> c.pieces(PIECE_SECONDS).stream()).toList();
        int count = Math.min(PIECES, all.size());
        return joined(IntStream.range(0, count)
                .mapToObj(i -> source.read(all.get((int) ((i + 0.5) * all.size() / count))))
                .toList());
    }

    private static Signal joined(List<Signal> pieces) {
        double length = pieces.stream()
                        .mapToDouble(p -> p.span().length() + PAUSE_SECONDS)
                        .sum()
                - PAUSE_SECONDS;
        List<Channel> channels = new ArrayList<>();
        for (Channel first : pieces.get(0).channels()) {
            float[] values = new float[(int) Math.ceil(length * first.rateHz()) + 1];
            Arrays.fill(values, Float.NaN);
            double time = 0;
            for (Signal piece : pieces) {
                float[] part = piece.channels().get(channels.size()).values();
                int at = (int) (time * first.rateHz());
                System.arraycopy(part, 0, values, at, Math.min(part.length, values.length - at));
                time += piece.span().length() + PAUSE_SECONDS;
            }
            channels.add(new Channel(first.name(), first.unit(), first.rateHz(), 0, values));
        }
        return new Signal(new Interval(0, length), channels);
    }
}
