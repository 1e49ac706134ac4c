package org.motiondex.mining.model;

import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Which hits are wanted.
 *
 * @param exhaustive whether to read every sketch, and not only the nearest cells
 * @param after the last hit of the page before
 */
public record Search(
        Scope scope, Filter filter, int limit, @Nullable Hit after, boolean exhaustive) {
    public Search(Scope scope, int limit) {
        this(scope, Filter.ALL, limit, null, false);
    }

    /** The wanted page of some hits. */
    public List<Hit> page(Stream<Hit> hits) {
        PriorityQueue<Hit> kept = new PriorityQueue<>(Hit.BEST_FIRST.reversed());
        hits.forEach(hit -> {
            if ((kept.size() < limit || Hit.BEST_FIRST.compare(hit, kept.element()) < 0)
                    && (after == null || Hit.BEST_FIRST.compare(hit, after) > 0)
                    && filter.admits(hit.recording())
                    && filter.admits(hit.recording(), hit.interval())) {
                kept.add(hit);
                if (kept.size() > limit) {
                    kept.remove();
                }
            }
        });
        return kept.stream().sorted(Hit.BEST_FIRST).toList();
    }

    public Search withLimit(int otherLimit) {
        return new Search(scope, filter, otherLimit, after, exhaustive);
    }
}
