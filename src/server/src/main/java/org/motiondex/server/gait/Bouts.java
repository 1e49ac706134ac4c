package org.motiondex.server.gait;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.motiondex.mining.gait.Bout;
import org.motiondex.mining.gait.Gait;
import org.motiondex.mining.signal.Interval;
import org.motiondex.server.collection.CollectionStore;
import org.motiondex.server.recording.Recording;
import org.motiondex.server.recording.SampleStore;
import org.motiondex.server.recording.SummaryStore;
import org.motiondex.server.search.Matches;
import org.springframework.stereotype.Component;

/** A recording's walking: from its summary, or worked out for another node or part of it and kept for the next pages. */
@Component
class Bouts {
    private static final int MOST_KEPT_STEPS = 2_000_000;

    private final CollectionStore collections;
    private final SampleStore samples;
    private final SummaryStore summaries;
    private final Matches matches;
    private final Cache<List<?>, List<Bout>> kept = Caffeine.newBuilder()
            .maximumWeight(MOST_KEPT_STEPS)
            .weigher((List<?> key, List<Bout> bouts) ->
                    100 + bouts.stream().mapToInt(Bout::steps).sum())
            .expireAfterAccess(Duration.ofMinutes(5))
            .build();

    Bouts(CollectionStore collections, SampleStore samples, SummaryStore summaries, Matches matches) {
        this.collections = collections;
        this.samples = samples;
        this.summaries = summaries;
        this.matches = matches;
    }

    /** Nothing when the recording, or the node, has no accelerometer. With a template, only its matches are looked at. */
    Optional<List<Bout>> of(Recording recording, @Nullable String node, @Nullable String template, Interval part) {
        return Gait.of(samples.of(recording), node).map(gait -> {
            if (node == null && template == null && part.equals(recording.span())) {
                return summaries.of(recording).bouts();
            }
            List<Interval> within = template == null
                    ? List.of(part)
                    : Interval.intersection(places(recording, template), List.of(part));
            return kept.get(
                    List.of(recording.id(), recording.tracks(), gait.sensor(), within), key -> gait.bouts(within));
        });
    }

    private List<Interval> places(Recording recording, String template) {
        return Interval.union(
                matches.in(collections.require(recording.collectionId()), recording.number(), template), 0);
    }
}
