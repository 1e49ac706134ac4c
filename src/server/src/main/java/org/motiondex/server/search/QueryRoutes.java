package org.motiondex.server.search;

import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.motiondex.mining.model.Classification;
import org.motiondex.mining.model.Filter;
import org.motiondex.mining.model.Model;
import org.motiondex.mining.model.Scope;
import org.motiondex.mining.model.Search;
import org.motiondex.server.access.Needs;
import org.motiondex.server.access.Right;
import org.motiondex.server.collection.Collection;
import org.motiondex.server.index.Indexes;
import org.motiondex.server.index.IndexSnapshot;
import org.motiondex.server.model.ModelStore;
import org.motiondex.server.recording.Selection;
import org.motiondex.server.web.Page;
import org.motiondex.server.web.Requests;
import org.motiondex.server.web.Rounding;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/api/v1/collections/{collection}")
class QueryRoutes {
    private static final int MOST_HITS = 1000;

    private final Indexes indexes;
    private final ModelStore models;
    private final Queries queries;

    record Answer(
            String label,
            List<Classification.Score> scores,
            Views.ExplanationView explanation,
            @Nullable Boolean recognised) {}

    QueryRoutes(Indexes indexes, ModelStore models, Queries queries) {
        this.indexes = indexes;
        this.models = models;
        this.queries = queries;
    }

    @Needs(Right.READ)
    @PostMapping("/classify")
    Answer classify(
            Collection collection, @RequestParam(defaultValue = "true") boolean align, HttpServletRequest request)
            throws IOException {
        Model model = models.load(collection.requireModel());
        Classification answer = model.classify(queries.read(request, collection, collection.requireModel(), align)
                .query());
        return new Answer(
                answer.label(),
                answer.scores().stream()
                        .map(s -> new Classification.Score(s.label(), Rounding.score(s.score())))
                        .toList(),
                Views.ExplanationView.of(answer.explanation()),
                answer.recognised());
    }

    @Needs(Right.READ)
    @PostMapping("/search/similar")
    Page<Views.HitView> similar(
            Collection collection,
            Selection selection,
            @RequestParam(defaultValue = "10") int k,
            @RequestParam(defaultValue = "anywhere") String scope,
            @RequestParam(defaultValue = "false") boolean explain,
            @RequestParam(defaultValue = "false") boolean exhaustive,
            @RequestParam(defaultValue = "true") boolean align,
            HttpServletRequest request)
            throws IOException {
        Scope where = RecordingHit.scope(scope);
        Requests.within("k", k, 1, MOST_HITS);
        try (IndexSnapshot live = indexes.of(collection)) {
            Queries.Asked asked = queries.read(request, collection, live.modelId(), align);
            Filter filter = live.filter(selection, where).without(asked.recording(), asked.interval());
            return Page.whole(
                            Views.HitView.class,
                            RecordingHit.by(
                                            live,
                                            index -> index.similar(
                                                    asked.query(),
                                                    new Search(
                                                            where,
                                                            filter,
                                                            k,
                                                            null,
                                                            exhaustive ? Search.EXHAUSTIVE : Search.USUAL_BUDGET)))
                                    .stream()
                                    .map(found -> found.view(
                                            explain
                                                    ? queries.of(found.hit(), live.modelId())
                                                            .map(other -> live.model()
                                                                    .transcribing()
                                                                    .explain(asked.query(), other.query()))
                                                            .orElse(null)
                                                    : null))
                                    .toList())
                    .warning(live.warnings(selection));
        }
    }
}
