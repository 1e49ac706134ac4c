package org.motiondex.mining.search;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.commons.collections4.ListUtils;
import org.jspecify.annotations.Nullable;
import org.motiondex.mining.model.Model;
import org.motiondex.mining.model.Occurrence;
import org.motiondex.mining.model.RecordingSlice;
import org.motiondex.mining.signal.Interval;
import org.motiondex.mining.signal.Segmenter;

/**
 * One page of a slice's segments of action, labelled if there is a model with labels.
 *
 * @param next where the next page starts; the slice's end when there is none
 */
public record Timeline(List<ActionSegment> segments, double next) {
    /** How much is segmented in one step. The limits of a page are checked between steps. */
    private static final double BLOCK_SECONDS = 960;

    /**
     * A page ends at the first rest after this much signal, so that it is computed in a few seconds. Long gaps do not
     * count.
     */
    private static final double LONGEST_SECONDS = 24 * 3600;

    /** A lower limit for the same purpose when a model labels the page. It counts from the page's first action. */
    private static final double LONGEST_LABELLED_SECONDS = 2 * 3600;

    /**
     * The first page of a slice, with up to {@code limit} segments. Without a segmenter, all time with samples counts
     * as action.
     */
    public static Timeline of(RecordingSlice slice, @Nullable Segmenter segmenter, @Nullable Model model, int limit) {
        Interval asked = slice.interval();
        Optional<Model> labelled =
                Optional.ofNullable(model).filter(m -> !m.labels().isEmpty());
        double most = labelled.isPresent() ? LONGEST_LABELLED_SECONDS : LONGEST_SECONDS;
        List<Interval> actions = List.of();
        List<Interval> toLabel = new ArrayList<>();
        double reached = afterLongGap(slice, asked.start());
        for (int blocks = 0;
                reached < asked.end()
                        && actions.size() <= limit
                        && ((blocks * BLOCK_SECONDS < LONGEST_SECONDS && toLabel.size() * BLOCK_SECONDS < most)
                                || (segmenter != null && goesOn(actions, reached)));
                blocks++) {
            Interval block = new Interval(reached, reached + BLOCK_SECONDS).within(asked);
            actions = Interval.union(
                    ListUtils.union(
                            actions,
                            segmenter == null
                                    ? Interval.intersection(slice.source().covered(), List.of(block))
                                    : segmenter.segments(block)),
                    0);
            if (!actions.isEmpty()) {
                toLabel.add(block);
            }
            reached = afterLongGap(slice, block.end());
        }
        List<Occurrence> found = labelled.stream()
                .flatMap(m -> Interval.union(toLabel, 0).stream()
                        .flatMap(run -> m.timeline(new RecordingSlice(slice.source(), run, slice.subject())).stream()))
                .toList();
        return first(ActionSegment.timeline(actions, found), limit, reached);
    }

    /** Skips a gap that starts at a time if it lasts a whole step or to the slice's end. Otherwise returns the time. */
    private static double afterLongGap(RecordingSlice slice, double time) {
        double next = Math.min(slice.interval().end(), slice.source().nextCovered(time));
        return next - time >= BLOCK_SECONDS || next >= slice.interval().end() ? next : time;
    }

    /** A page of the first {@code limit} segments. If that is all of them, the next page starts at {@code reached}. */
    public static Timeline first(List<ActionSegment> segments, int limit, double reached) {
        return segments.size() > limit
                ? new Timeline(
                        segments.subList(0, limit),
                        segments.get(limit).interval().start())
                : new Timeline(segments, reached);
    }

    private static boolean goesOn(List<Interval> actions, double time) {
        return !actions.isEmpty() && actions.get(actions.size() - 1).end() > time - 1e-6;
    }
}
