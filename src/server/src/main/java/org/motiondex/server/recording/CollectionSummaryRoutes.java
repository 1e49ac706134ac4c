package org.motiondex.server.recording;

import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.motiondex.server.access.Caller;
import org.motiondex.server.access.Needs;
import org.motiondex.server.access.Right;
import org.motiondex.server.collection.Collection;
import org.motiondex.server.collection.CollectionStore;
import org.motiondex.server.service.Page;
import org.motiondex.server.service.Paging;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

/** How much each collection holds, and how much of that cannot be searched. */
@RestController
@RequestMapping("/api/v1/collections")
class CollectionSummaryRoutes {
    private final CollectionStore collections;
    private final Searchability searchability;

    record Summary(
            String name,
            Instant createdAt,
            long recordings,
            double durationSeconds,
            @Nullable UUID activeModelId,
            long unsearchable,
            List<String> warnings) {}

    CollectionSummaryRoutes(CollectionStore collections, Searchability searchability) {
        this.collections = collections;
        this.searchability = searchability;
    }

    @Needs(Right.READ)
    @GetMapping
    Page<Summary> list(Caller caller, Paging paging) {
        return summaries(caller.collection(), paging);
    }

    @Needs(Right.READ)
    @GetMapping("/{collection}")
    Summary read(Collection collection) {
        return summaries(collection.name(), new Paging(null, 1)).items().get(0);
    }

    private Page<Summary> summaries(@Nullable String only, Paging paging) {
        return paging.page(
                collections.totals(only, paging.number(), paging.fetch()),
                totals -> Paging.cursor(totals.collection().id()),
                Summary.class,
                this::summary);
    }

    private Summary summary(CollectionStore.Totals totals) {
        Collection collection = totals.collection();
        Searchability.Report report = searchability.of(collection.id(), collection.activeModel());
        return new Summary(
                collection.name(),
                totals.createdAt(),
                totals.recordings(),
                totals.seconds(),
                collection.activeModel(),
                report.unsearchable(),
                report.warnings());
    }
}
