package org.motiondex.mining.search;

import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.motiondex.mining.model.Filter;
import org.motiondex.mining.model.Hit;

/**
 * Which hits are wanted.
 *
 * @param budget about how many sketches one scan of windows reads; past that size, a larger archive costs no more time
 * @param after the last hit of the page before
 */
public record Search(
        Scope scope, Filter filter, int limit, @Nullable Hit after, long budget) {
    /** About 7 MB of sketches. The archive benchmark measures the recall that it gives. */
    public static final long USUAL_BUDGET = 100_000;

    public static final long EXHAUSTIVE = Long.MAX_VALUE;

    public Search(Scope scope, int limit) {
        this(scope, Filter.ALL, limit, null, USUAL_BUDGET);
    }

    /** Whether a hit passes the filter and comes after the page before. */
    public boolean wants(Hit hit) {
        return (after == null || Hit.BEST_FIRST.compare(hit, after) > 0)
                && filter.admits(hit.recording())
                && filter.admits(hit.recording(), hit.interval());
    }

    /** The wanted page of some hits. */
    public List<Hit> page(Stream<Hit> hits) {
        PriorityQueue<Hit> kept = new PriorityQueue<>(Hit.BEST_FIRST.reversed());
        hits.forEach(hit -> {
            if ((kept.size() < limit || Hit.BEST_FIRST.compare(hit, kept.element()) < 0) && wants(hit)) {
                kept.add(hit);
                if (kept.size() > limit) {
                    kept.remove();
                }
            }
        });
        return kept.stream().sorted(Hit.BEST_FIRST).toList();
    }

    public Search withLimit(int otherLimit) {
        return new Search(scope, filter, otherLimit, after, budget);
    }
}
