package org.motiondex.mining.search;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.motiondex.mining.model.Occurrence;
import org.motiondex.mining.signal.Interval;

/** An interval of action, with its label and that label's score when one fits. */
public record ActionSegment(
        Interval interval, @Nullable String label, @Nullable Double score) {
    /** In seconds. Unlabelled action that is shorter than this is merged into the labelled part next to it. */
    private static final double SHORTEST_UNLABELLED = 1;

    /**
     * Splits action where its label changes. A single movement with a pause in it becomes one segment.
     *
     * @param actions the intervals of action, in order
     * @param occurrences in order, and none overlapping another
     */
    static List<ActionSegment> timeline(List<Interval> actions, List<Occurrence> occurrences) {
        List<ActionSegment> segments = new ArrayList<>();
        Occurrence last = null;
        for (Interval action : actions) {
            double time = action.start();
            for (Occurrence occurrence : occurrences) {
                Interval part = occurrence.interval().within(new Interval(time, action.end()));
                if (part.length()
                        < Math.min(
                                SHORTEST_UNLABELLED,
                                Math.min(action.length(), occurrence.interval().length()) / 2)) {
                    continue;
                }
                if (part.start() - time >= SHORTEST_UNLABELLED) {
                    segments.add(new ActionSegment(new Interval(time, part.start()), null, null));
                    time = part.start();
                } else if (occurrence.equals(last) && !occurrence.sustained()) {
                    time = segments.remove(segments.size() - 1).interval().start();
                }
                segments.add(new ActionSegment(new Interval(time, part.end()), occurrence.label(), occurrence.score()));
                time = part.end();
                last = occurrence;
            }
            if (time == action.start() || action.end() - time >= SHORTEST_UNLABELLED) {
                segments.add(new ActionSegment(new Interval(time, action.end()), null, null));
                last = null;
            } else {
                ActionSegment before = segments.remove(segments.size() - 1);
                segments.add(new ActionSegment(
                        new Interval(before.interval().start(), action.end()), before.label(), before.score()));
            }
        }
        return segments;
    }
}
