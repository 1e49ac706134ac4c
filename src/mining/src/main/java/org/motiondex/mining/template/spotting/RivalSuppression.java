package org.motiondex.mining.template.spotting;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiPredicate;
import org.motiondex.mining.model.Occurrence;
import org.motiondex.mining.signal.Interval;

/** Non-maximum suppression between labels: the stronger occurrence keeps the time that two rivals both claim. */
final class RivalSuppression {
    /** What is left of an occurrence is kept when it is most of it, or else lasts this long, as a part of an episode may. */
    private static final double LEAST_REMNANT_SECONDS = 6;

    private static final double LEAST_REMNANT_SHARE = 0.6;

    private RivalSuppression() {}

    /** The occurrences without the time of stronger rivals, in order of time. */
    static List<Occurrence> of(
            List<Occurrence> occurrences, Comparator<Occurrence> strongestFirst, BiPredicate<String, String> rivals) {
        List<Occurrence> kept = new ArrayList<>();
        for (Occurrence next : occurrences.stream().sorted(strongestFirst).toList()) {
            Interval wanted = next.interval();
            List<Interval> taken = kept.stream()
                    .filter(other -> other.interval().overlap(wanted) > 0 && rivals.test(next.label(), other.label()))
                    .map(Occurrence::interval)
                    .toList();
            for (Interval left : wanted.without(taken)) {
                if (left.length() >= Math.min(LEAST_REMNANT_SECONDS, LEAST_REMNANT_SHARE * wanted.length())) {
                    kept.add(new Occurrence(next.label(), left, next.score(), next.sustained()));
                }
            }
        }
        kept.sort(Comparator.comparingDouble(o -> o.interval().start()));
        return kept;
    }
}
