package org.motiondex.mining.model;

import java.util.List;
import java.util.function.ToDoubleBiFunction;

/** The last step of a similarity search, in which the best hits vouch for the others. */
public final class Agreement {
    private static final int WITNESSES = 5;
    private static final double WARPING_SHARE = 0.6;

    private Agreement() {}

    /** One measure, 1 for equals, from the cosine of two sketches and the likeness that warping found. */
    public static double likeness(double cosine, double warped) {
        return Math.min(1, (1 - WARPING_SHARE) * cosine + WARPING_SHARE * warped);
    }

    /**
     * Scores each hit by its distance to the query and to the best few hits together: query expansion (Chum and
     * others, 2007). It lifts what is like the query's whole kind over what is like it by chance. An equal of the
     * query keeps its score of 1.
     *
     * @param ranked best first
     */
    public static List<Hit> rescore(List<Hit> ranked, ToDoubleBiFunction<Hit, Hit> likeness) {
        // With few hits, the best five are most of them and vouch for nothing.
        List<Hit> witnesses = ranked.subList(0, Math.min(WITNESSES, ranked.size() / 4));
        return ranked.stream()
                .map(hit -> {
                    double vouched = witnesses.stream()
                            .mapToDouble(w -> likeness.applyAsDouble(w, hit))
                            .average()
                            .orElse(hit.score());
                    return hit.scored(1 - Math.sqrt((1 - hit.score()) * (1 - vouched)));
                })
                .toList();
    }
}
