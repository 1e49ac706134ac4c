package org.motiondex.server.search;

import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;
import org.motiondex.mining.method.TranscriptModel;
import org.motiondex.server.access.Needs;
import org.motiondex.server.access.Right;
import org.motiondex.server.collection.Collection;
import org.motiondex.server.model.ModelStore;
import org.motiondex.server.recording.Selection;
import org.motiondex.server.service.Page;
import org.motiondex.server.service.Paging;
import org.motiondex.server.web.JsonBodies;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/api/v1/collections/{collection}")
class PatternRoutes {

    private final Searcher searcher;
    private final ModelStore models;

    record PrimitiveView(
            String channel,
            String view,
            double scale,
            String symbol,
            String description,
            @Nullable Double level,
            double slope,
            double curvature) {}

    PatternRoutes(Searcher searcher, ModelStore models) {
        this.searcher = searcher;
        this.models = models;
    }

    @Needs(Right.READ)
    @GetMapping("/primitives")
    Page<PrimitiveView> primitives(Collection collection, SpecFilter choice, Paging paging) {
        TranscriptModel model = TranscriptModel.of(models.load(collection.requireModel()));
        return paging.slice(
                PrimitiveView.class,
                model.specs().stream()
                        .filter(choice)
                        .flatMap(spec -> model.primitives(spec).stream()
                                .map(p -> new PrimitiveView(
                                        spec.channel(),
                                        spec.view().id(),
                                        spec.scale(),
                                        String.valueOf(p.letter()),
                                        p.description(),
                                        p.level(),
                                        p.slope(),
                                        p.curvature())))
                        .toList());
    }

    @Needs(Right.READ)
    @PostMapping("/search/pattern")
    Page<Views.HitView> search(Collection collection, Selection selection, Paging paging, InputStream body)
            throws IOException {
        searcher.requireIndex(collection);
        return Views.HitView.page(searcher.pattern(
                collection, JsonBodies.read(body, PatternQuery.class, PatternQuery.FORM), selection, paging));
    }
}
