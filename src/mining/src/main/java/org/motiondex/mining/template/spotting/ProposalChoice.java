package org.motiondex.mining.template.spotting;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.motiondex.mining.math.Vectors;
import org.motiondex.mining.model.Hit;

/**
 * Picks the places that are most worth a verdict. Likely hits bring new examples, and places near the threshold show
 * where it belongs (uncertainty sampling), so the two take turns. Subjects with few verdicts come first, because a
 * template errs most on people whom it has not seen.
 *
 * <p>The constants were set by trial on the continuous data sets of docs/measurements.md, not by a systematic search.
 */
final class ProposalChoice {
    /**
     * The place whose relative score is nearest to the target is chosen. This times the square root of its subject's
     * number of verdicts is added to that distance, which favours new subjects.
     */
    private static final double NEW_SUBJECT_ALLOWANCE = 0.1;

    /** The cycle of target scores: 1 is that of the best place left, 0 the threshold, and -1 the weakest place. */
    private static final double[] AIMS = {1, 0, 0.5, -0.3, 0.2, 1, -0.6, 0.1, -0.15, -0.9};

    /** With fewer examples than this, the threshold means little, and the target is always the best score. */
    private static final int LEAST_EXAMPLES = 4;

    /**
     * While at least this fraction of the verdicts are examples, the template is probably too narrow. Some proposals
     * then explore: they are places that {@link TemplateFit#highRecall()} finds and the real template does not match.
     */
    private static final double NARROW_ACCEPTANCE = 0.72;

    /** One proposal in this many explores. */
    private static final int EXPLORING_TURN = 3;

    private ProposalChoice() {}

    /**
     * Up to {@code limit} proposals that do not overlap, in the order in which they were chosen.
     *
     * @param places what the template finds in the time without verdicts
     * @param highRecall what the high-recall template of {@link TemplateFit#highRecall()} finds there
     * @param wearerOf the subject of a recording, or a name for the recording itself
     * @param judged the wearer of each verdict so far
     */
    static List<Hit> of(
            List<Hit> places,
            List<Hit> highRecall,
            SpotTemplate template,
            IntFunction<String> wearerOf,
            List<String> judged,
            int limit) {
        Map<String, Integer> verdicts = new HashMap<>();
        judged.forEach(wearer -> verdicts.merge(wearer, 1, Integer::sum));
        List<Hit> left = new ArrayList<>(places);
        List<Hit> disputed = disputed(highRecall, places, template.alpha());
        List<Hit> chosen = new ArrayList<>();
        while (chosen.size() < limit && !(left.isEmpty() && disputed.isEmpty())) {
            int turn = judged.size() + chosen.size();
            boolean explores = left.isEmpty()
                    || (!disputed.isEmpty()
                            && template.examples() >= NARROW_ACCEPTANCE * judged.size()
                            && turn % EXPLORING_TURN == 0);
            List<Hit> pool = explores ? disputed : left;
            double aim = aim(
                    pool, explores || template.examples() < LEAST_EXAMPLES ? 1 : AIMS[turn % AIMS.length], template);
            float[] misses = new float[pool.size()];
            for (int p = 0; p < misses.length; p++) {
                Hit place = pool.get(p);
                misses[p] = (float) (Math.abs(SpotTemplate.relativeScore(place.score()) - aim)
                        + NEW_SUBJECT_ALLOWANCE
                                * Math.sqrt(verdicts.getOrDefault(wearerOf.apply(place.recording()), 0)));
            }
            Hit next = pool.get(Vectors.lowest(misses));
            left.removeIf(place -> overlap(place, next) > 0);
            disputed.removeIf(place -> overlap(place, next) > 0);
            chosen.add(next);
            verdicts.merge(wearerOf.apply(next.recording()), 1, Integer::sum);
        }
        return chosen;
    }

    private static double aim(List<Hit> places, double position, SpotTemplate template) {
        double best = SpotTemplate.relativeScore(
                Collections.min(places, Hit.BEST_FIRST).score());
        double weakest = SpotTemplate.relativeScore(
                Collections.max(places, Hit.BEST_FIRST).score());
        double threshold = Math.min(best, template.threshold());
        return threshold + position * (position > 0 ? best - threshold : Math.max(0, threshold - weakest));
    }

    /** The places of the high-recall template that overlap no match of the real one. */
    private static List<Hit> disputed(List<Hit> highRecall, List<Hit> places, double alpha) {
        Map<Integer, List<Hit>> matches =
                places.stream().filter(place -> place.score() >= alpha).collect(Collectors.groupingBy(Hit::recording));
        return highRecall.stream()
                .filter(place -> matches.getOrDefault(place.recording(), List.of()).stream()
                        .noneMatch(match -> overlap(match, place) > 0))
                .collect(Collectors.toCollection(ArrayList::new));
    }

    private static double overlap(Hit one, Hit other) {
        return one.recording() == other.recording() ? one.interval().overlap(other.interval()) : 0;
    }
}
