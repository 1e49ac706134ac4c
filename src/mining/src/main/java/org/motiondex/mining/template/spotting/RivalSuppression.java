package org.motiondex.mining.template.spotting;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiPredicate;
import org.motiondex.mining.model.Occurrence;
import org.motiondex.mining.signal.Interval;

/** Non-maximum suppression between labels: where occurrences of two rivals overlap, the stronger keeps that time. */
final class RivalSuppression {
    // What remains of the weaker occurrence is kept if it lasts this many seconds, as part of an episode may, or is
    // this fraction of the original. Both values were set by trial.
    private static final double LEAST_REMNANT_SECONDS = 6;
    private static final double LEAST_REMNANT_SHARE = 0.6;

    private RivalSuppression() {}

    /** The occurrences, each without the time that a stronger rival has taken, in order of time. */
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
