package org.motiondex.mining.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.motiondex.mining.signal.Interval;
import org.motiondex.mining.signal.Signal;

/** Labels a continuous recording with any classifier, by sliding windows that overlap by about half. */
public final class SlidingTimeline {
    private SlidingTimeline() {}

    /**
     * Gives each hop the label of the window around it, and merges neighbours that have the same label.
     *
     * @param classifier gives nothing for a window that it cannot classify
     */
    public static List<Occurrence> of(
            RecordingSlice slice, double windowSeconds, Function<Signal, Optional<Classification.Score>> classifier) {
        List<Occurrence> found = new ArrayList<>();
        for (Interval covered : Interval.intersection(slice.source().covered(), List.of(slice.interval()))) {
            for (Interval block : covered.pieces(100 * windowSeconds)) {
                Signal signal = slice.source().read(block.widened(windowSeconds).within(covered));
                for (Interval hop : block.pieces(windowSeconds / 2)) {
                    double start = Math.max(
                            covered.start(), Math.min(hop.middle() - windowSeconds / 2, covered.end() - windowSeconds));
                    classifier
                            .apply(signal.read(new Interval(start, start + windowSeconds))
                                    .fromZero())
                            .ifPresent(best ->
                                    Occurrence.append(found, new Occurrence(best.label(), hop, best.score(), true)));
                }
            }
        }
        return found;
    }
}
