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
 * @param budget about how many sketches one scan of windows reads; once an archive has more, its size hardly affects
 *     the time
 * @param after the last hit of the previous page, or null for the first page
 */
public record Search(
        Scope scope, Filter filter, int limit, @Nullable Hit after, long budget) {
    /** The default budget: about 7 MB of sketches. The archive benchmark of docs/measurements.md gives its recall. */
    public static final long USUAL_BUDGET = 100_000;

    public static final long EXHAUSTIVE = Long.MAX_VALUE;

    public Search(Scope scope, int limit) {
        this(scope, Filter.ALL, limit, null, USUAL_BUDGET);
    }

    /** Whether a hit passes the filter and comes after the previous page. */
    boolean wants(Hit hit) {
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
