package org.motiondex.mining.method;

import java.util.List;
import java.util.Optional;
import org.apache.commons.collections4.ListUtils;
import org.jspecify.annotations.Nullable;
import org.motiondex.mining.model.Model;
import org.motiondex.mining.model.Stretch;
import org.motiondex.mining.segment.Segment;
import org.motiondex.mining.segment.Segmenter;
import org.motiondex.mining.signal.Interval;

/**
 * The first segments of a stretch, labelled when there is a model that can.
 *
 * @param next where the segments after these start; the stretch's end when there are none
 */
public record Timeline(List<Segment> segments, double next) {
    private static final double BLOCK_SECONDS = 960;

    /** It ends at the first rest after so much of a recording, so that it comes in a few seconds. */
    private static final double LONGEST_SECONDS = 24 * 3600;

    private static final double LONGEST_LABELLED_SECONDS = 2 * 3600;

    /** Without a segmenter, rests are covered too. */
    public static Timeline of(Stretch stretch, @Nullable Segmenter segmenter, @Nullable Model model, int limit) {
        Interval asked = stretch.interval();
        Optional<Model> labelled =
                Optional.ofNullable(model).filter(m -> !m.labels().isEmpty());
        double most = labelled.isPresent() ? LONGEST_LABELLED_SECONDS : LONGEST_SECONDS;
        List<Interval> actions = List.of();
        double reached = asked.start();
        while (reached < asked.end()
                && actions.size() <= limit
                && (reached - asked.start() < most || (segmenter != null && goesOn(actions, reached)))) {
            Interval block = new Interval(reached, reached + BLOCK_SECONDS).within(asked);
            actions = Interval.union(
                    ListUtils.union(
                            actions,
                            segmenter == null
                                    ? Interval.intersection(stretch.source().covered(), List.of(block))
                                    : segmenter.segments(block)),
                    0);
            reached = block.end();
        }
        Stretch done = new Stretch(stretch.source(), new Interval(asked.start(), reached), stretch.subject());
        return first(
                Segment.timeline(
                        actions,
                        actions.isEmpty()
                                ? List.of()
                                : labelled.map(m -> m.timeline(done)).orElse(List.of())),
                limit,
                reached);
    }

    /** Up to a limit of some segments that reach to a time. */
    public static Timeline first(List<Segment> segments, int limit, double reached) {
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
