package org.motiondex.server.recording;

import org.motiondex.server.access.Needs;
import org.motiondex.server.access.Right;
import org.motiondex.server.collection.Collection;
import org.motiondex.server.service.Page;
import org.motiondex.server.service.Paging;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

/** The subjects and labels that a collection has. */
@RestController
@RequestMapping("/api/v1/collections/{collection}")
class CountRoutes {
    private final CollectionCounts counts;

    CountRoutes(CollectionCounts counts) {
        this.counts = counts;
    }

    @Needs(Right.READ)
    @GetMapping("/subjects")
    Page<CollectionCounts.SubjectCount> subjects(Collection collection, Paging paging) {
        return paging.slice(CollectionCounts.SubjectCount.class, counts.subjects(collection));
    }

    @Needs(Right.READ)
    @GetMapping("/labels")
    Page<CollectionCounts.LabelCount> labels(Collection collection, Paging paging) {
        return paging.slice(CollectionCounts.LabelCount.class, counts.labels(collection));
    }
}
