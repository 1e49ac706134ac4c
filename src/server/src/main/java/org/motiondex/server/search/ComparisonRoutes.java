package org.motiondex.server.search;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.UUID;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.motiondex.mining.model.Comparison;
import org.motiondex.mining.model.Filter;
import org.motiondex.mining.model.Hit;
import org.motiondex.mining.model.Scope;
import org.motiondex.server.access.Caller;
import org.motiondex.server.access.Needs;
import org.motiondex.server.access.Right;
import org.motiondex.server.collection.Collection;
import org.motiondex.server.index.Indexes;
import org.motiondex.server.index.IndexSnapshot;
import org.motiondex.server.model.ModelStore;
import org.motiondex.server.recording.RecordingStore;
import org.motiondex.server.recording.Selection;
import org.motiondex.server.web.JsonBodies;
import org.motiondex.server.web.Page;
import org.motiondex.server.web.Problem;
import org.motiondex.server.web.Requests;
import org.motiondex.server.web.Rounding;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** Questions about how stored movements relate to one another. */
@RestController
@RequestMapping("/api/v1/collections/{collection}")
class ComparisonRoutes {
    private static final int MOST_ITEMS = 100;
    private static final int MOST_OCCURRENCES = 100;

    private final Indexes indexes;
    private final ModelStore models;
    private final RecordingStore recordings;
    private final Queries queries;

    record Pair(Queries.@Nullable Reference first, Queries.@Nullable Reference second) {}

    record ChannelSimilarity(String channel, double similarity) {}

    record PortionView(double firstStart, double firstEnd, double secondStart, double secondEnd, double score) {}

    record ComparisonView(double similarity, List<ChannelSimilarity> channels, List<PortionView> shared) {}

    record MotifView(Views.HitView example, int count, List<Views.HitView> occurrences) {}

    ComparisonRoutes(Indexes indexes, ModelStore models, RecordingStore recordings, Queries queries) {
        this.indexes = indexes;
        this.models = models;
        this.recordings = recordings;
        this.queries = queries;
    }

    @Needs(Right.READ)
    @PostMapping("/compare")
    ComparisonView compare(Collection collection, InputStream body, Caller caller) throws IOException {
        String form = "{\"first\": PLACE, \"second\": PLACE}, each as " + Queries.Reference.FORM;
        Pair pair = JsonBodies.read(body, Pair.class, form);
        if (pair.first() == null || pair.second() == null) {
            throw Problem.badRequest("The body lacks first or second. Send " + form + ".");
        }
        Comparison comparison = models.load(collection.requireModel())
                .transcribing()
                .compare(
                        queries.stretch(pair.first(), collection, caller),
                        queries.stretch(pair.second(), collection, caller));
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

    @Needs(Right.READ)
    @GetMapping("/motifs")
    Page<MotifView> motifs(
            Collection collection,
            Selection selection,
            @RequestParam @Nullable UUID recordingId,
            @RequestParam(defaultValue = "10") int k,
            @RequestParam(defaultValue = "0.6") double similarity) {
        try (IndexSnapshot live = indexes.of(collection)) {
            Filter filter = filter(live, collection, selection, recordingId);
            Function<Hit, Views.HitView> view = hit -> new RecordingHit(hit, live.metadata(hit.recording())).view(null);
            return Page.whole(
                            MotifView.class,
                            live
                                    .index()
                                    .motifs(
                                            filter,
                                            Requests.within("k", k, 1, MOST_ITEMS),
                                            Requests.share("similarity", similarity))
                                    .stream()
                                    .map(motif -> new MotifView(
                                            view.apply(motif.example()),
                                            motif.occurrences().size(),
                                            motif.occurrences().stream()
                                                    .limit(MOST_OCCURRENCES)
                                                    .map(view)
                                                    .toList()))
                                    .toList())
                    .warning(live.warnings(selection, filter::admits));
        }
    }

    @Needs(Right.READ)
    @GetMapping("/anomalies")
    Page<Views.HitView> anomalies(
            Collection collection,
            Selection selection,
            @RequestParam @Nullable UUID recordingId,
            @RequestParam(defaultValue = "10") int k) {
        try (IndexSnapshot live = indexes.of(collection)) {
            Filter filter = filter(live, collection, selection, recordingId);
            return Page.whole(
                            Views.HitView.class,
                            RecordingHit.by(live, index -> index.discords(filter, Requests.within("k", k, 1, MOST_ITEMS)))
                                    .stream()
                                    .map(found -> found.view(null))
                                    .toList())
                    .warning(live.warnings(selection, filter::admits));
        }
    }

    private Filter filter(IndexSnapshot live, Collection collection, Selection selection, @Nullable UUID recordingId) {
        if (recordingId == null && selection.subject() == null) {
            throw Problem.badRequest(
                    "This looks within one recording or one subject. Give the parameter recordingId or subject.");
        }
        Filter selected = live.filter(selection, Scope.ANYWHERE);
        return recordingId == null
                ? selected
                : selected.only(recordings.require(recordingId, collection).number());
    }
}
