package org.motiondex.server.search;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.motiondex.mining.model.Comparison;
import org.motiondex.server.access.Caller;
import org.motiondex.server.access.Needs;
import org.motiondex.server.access.Right;
import org.motiondex.server.collection.Collection;
import org.motiondex.server.recording.Selection;
import org.motiondex.server.service.Checks;
import org.motiondex.server.service.Page;
import org.motiondex.server.service.Rounding;
import org.motiondex.server.service.ServiceException;
import org.motiondex.server.web.JsonBodies;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** Questions about how stored movements relate to one another. */
@RestController
@RequestMapping("/api/v1/collections/{collection}")
class ComparisonRoutes {
    // The most motifs or anomalies, and the most listed occurrences of a motif. They are rules of thumb that bound the
    // work and the size of an answer.
    private static final int MOST_ITEMS = 100;
    private static final int MOST_OCCURRENCES = 100;

    private final Searcher searcher;

    record Pair(QuerySource.@Nullable Stored first, QuerySource.@Nullable Stored second) {}

    record ChannelSimilarity(String channel, double similarity) {}

    record PortionView(double firstStart, double firstEnd, double secondStart, double secondEnd, double score) {}

    record ComparisonView(double similarity, List<ChannelSimilarity> channels, List<PortionView> shared) {}

    record MotifView(Views.HitView example, int count, List<Views.HitView> occurrences) {}

    ComparisonRoutes(Searcher searcher) {
        this.searcher = searcher;
    }

    @Needs(Right.READ)
    @PostMapping("/compare")
    ComparisonView compare(Collection collection, InputStream body, Caller caller) throws IOException {
        String form = "{\"first\": PLACE, \"second\": PLACE}, each as " + QuerySource.Stored.FORM;
        Pair pair = JsonBodies.read(body, Pair.class, form);
        if (pair.first() == null || pair.second() == null) {
            throw ServiceException.invalid("The body lacks first or second. Send " + form + ".");
        }
        Comparison comparison = searcher.compare(collection, pair.first(), pair.second(), caller);
        return new ComparisonView(
                Rounding.score(comparison.similarity()),
                comparison.channels().entrySet().stream()
                        .map(e -> new ChannelSimilarity(e.getKey(), Rounding.score(e.getValue())))
                        .toList(),
                comparison.shared().stream()
                        .map(p -> new PortionView(
                                Rounding.seconds(p.first().start()),
                                Rounding.seconds(p.first().end()),
                                Rounding.seconds(p.second().start()),
                                Rounding.seconds(p.second().end()),
                                Rounding.score(p.score())))
                        .toList());
    }

    /** The default similarity is a rule of thumb. A higher one gives tighter motifs with fewer occurrences. */
    @Needs(Right.READ)
    @GetMapping("/motifs")
    Page<MotifView> motifs(
            Collection collection,
            Selection selection,
            @RequestParam @Nullable UUID recordingId,
            @RequestParam(defaultValue = "10") int k,
            @RequestParam(defaultValue = "0.6") double similarity) {
        return searcher.motifs(
                        collection,
                        recordingId,
                        selection,
                        Checks.within("k", k, 1, MOST_ITEMS),
                        Checks.fraction("similarity", similarity))
                .map(
                        MotifView.class,
                        motif -> new MotifView(
                                Views.HitView.of(motif.example()),
                                motif.occurrences().size(),
                                motif.occurrences().stream()
                                        .limit(MOST_OCCURRENCES)
                                        .map(Views.HitView::of)
                                        .toList()));
    }

    @Needs(Right.READ)
    @GetMapping("/anomalies")
    Page<Views.HitView> anomalies(
            Collection collection,
            Selection selection,
            @RequestParam @Nullable UUID recordingId,
            @RequestParam(defaultValue = "10") int k) {
        return Views.HitView.page(
                searcher.anomalies(collection, recordingId, selection, Checks.within("k", k, 1, MOST_ITEMS)));
    }
}
