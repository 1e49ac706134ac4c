package org.motiondex.server.search;

import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.motiondex.mining.method.TranscriptModel;
import org.motiondex.server.access.Needs;
import org.motiondex.server.access.Right;
import org.motiondex.server.collection.Collection;
import org.motiondex.server.model.ModelStore;
import org.motiondex.server.recording.Selection;
import org.motiondex.server.service.Checks;
import org.motiondex.server.service.Page;
import org.motiondex.server.service.Paging;
import org.motiondex.server.web.Requests;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/api/v1/collections/{collection}/templates")
class TemplateRoutes {
    /** The most proposals in one answer. A rule of thumb: each verdict changes the next ones, so few are of use. */
    private static final int MOST_PROPOSALS = 100;

    private final Searcher searcher;
    private final ModelStore models;

    TemplateRoutes(Searcher searcher, ModelStore models) {
        this.searcher = searcher;
        this.models = models;
    }

    @Needs(Right.READ)
    @GetMapping
    Page<Views.TemplateView> list(Collection collection, Paging paging) {
        TranscriptModel model = TranscriptModel.of(models.load(collection.requireModel()));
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
        TemplateQuery query = TemplateQuery.of(Requests.named(template, name), alpha, scope);
        return Views.HitView.page(
                searcher.matches(
                        collection, query, new Searcher.MatchOptions(recordingId, explain, total), selection, paging),
                query.label());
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
        return Views.HitView.page(
                searcher.proposals(collection, label, selection, Checks.within("limit", limit, 1, MOST_PROPOSALS)),
                label);
    }
}
