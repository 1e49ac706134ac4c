package org.motiondex.server.search;

import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.motiondex.mining.model.Filter;
import org.motiondex.mining.model.Scope;
import org.motiondex.mining.model.Search;
import org.motiondex.mining.model.Transcribing;
import org.motiondex.server.access.Needs;
import org.motiondex.server.access.Right;
import org.motiondex.server.collection.Collection;
import org.motiondex.server.index.Indexes;
import org.motiondex.server.index.IndexSnapshot;
import org.motiondex.server.model.ModelStore;
import org.motiondex.server.recording.RecordingStore;
import org.motiondex.server.recording.Selection;
import org.motiondex.server.web.Page;
import org.motiondex.server.web.Paging;
import org.motiondex.server.web.Requests;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/api/v1/collections/{collection}/templates")
class TemplateRoutes {
    private static final int MOST_PROPOSALS = 100;

    private final Indexes indexes;
    private final ModelStore models;
    private final Queries queries;
    private final Proposer proposer;
    private final RecordingStore recordings;

    TemplateRoutes(Indexes indexes, ModelStore models, Queries queries, Proposer proposer, RecordingStore recordings) {
        this.recordings = recordings;
        this.proposer = proposer;
        this.indexes = indexes;
        this.models = models;
        this.queries = queries;
    }

    @Needs(Right.READ)
    @GetMapping
    Page<Views.TemplateView> list(Collection collection, Paging paging) {
        Transcribing model = models.load(collection.requireModel()).transcribing();
        return paging.slice(
                Views.TemplateView.class,
                model.templates().stream()
                        .map(t -> Views.TemplateView.of(t, model))
                        .toList());
    }

    @Needs(Right.READ)
    @GetMapping("/{template}/matches")
    Page<Views.HitView> matches(
            Collection collection,
            @PathVariable String template,
            Selection selection,
            Paging paging,
            @RequestParam @Nullable Double alpha,
            @RequestParam(defaultValue = "anywhere") String scope,
            @RequestParam(defaultValue = "false") boolean explain,
            @RequestParam @Nullable UUID recordingId,
            @RequestParam(defaultValue = "false") boolean total,
            @RequestParam @Nullable String name) {
        Scope where = RecordingHit.scope(scope);
        Double least = alpha == null ? null : Requests.share("alpha", alpha);
        String asked = Requests.named(template, name);
        Integer only = recordingId == null
                ? null
                : recordings.require(recordingId, collection).number();
        try (IndexSnapshot live = indexes.withMatches(collection)) {
            String label = live.requireTemplate(asked);
            Filter filter = only == null
                    ? live.filter(selection, where)
                    : live.filter(selection, where).only(only);
            Search search = new Search(where, filter, paging.fetch(), RecordingHit.before(paging), Search.USUAL_BUDGET);
            return paging.page(
                            RecordingHit.by(live, index -> index.matches(label, least, search)),
                            RecordingHit::cursor,
                            Views.HitView.class,
                            found -> found.view(
                                    asked,
                                    explain
                                            ? queries.of(found.hit(), live.modelId())
                                                    .map(match -> live.model()
                                                            .transcribing()
                                                            .explain(match, label))
                                                    .orElse(null)
                                            : null))
                    .warning(live.warnings(selection, number -> only == null || number == only))
                    .withTotal(
                            total
                                    ? Matches.all(live, label, least, where, filter)
                                            .size()
                                    : null);
        }
    }

    @Needs(Right.READ)
    @GetMapping("/{template}/proposals")
    Page<Views.HitView> proposals(
            Collection collection,
            @PathVariable String template,
            Selection selection,
            @RequestParam(defaultValue = "10") int limit,
            @RequestParam @Nullable String name) {
        String label = Requests.named(template, name);
        Proposer.Proposed proposed =
                proposer.propose(collection, label, selection, Requests.within("limit", limit, 1, MOST_PROPOSALS));
        return Page.whole(
                        Views.HitView.class,
                        proposed.places().stream()
                                .map(found -> found.view(label, null))
                                .toList())
                .warning(proposed.warnings())
                .withTotal(proposed.matches());
    }
}
