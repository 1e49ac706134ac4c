package org.motiondex.mining.method;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import org.motiondex.mining.align.ResampledShape;
import org.motiondex.mining.model.SimilarityCandidate;
import org.motiondex.mining.model.Hit;
import org.motiondex.mining.model.Query;
import org.motiondex.mining.model.Search;
import org.motiondex.mining.sketch.Sketch;
import org.motiondex.mining.store.RecordingEntry;
import org.motiondex.mining.store.IndexSegment;
import org.motiondex.mining.store.SegmentView;
import org.motiondex.mining.template.Movement;

/** Similarity search among whole recordings: a scan of their sketches, and warping against the nearest. */
record RecordingSearch(TranscriptModel model, List<SegmentView> segments) {
    private static final int RERANKED = 100;

    /** Ranks the recordings of up to so many seconds. */
    List<SimilarityCandidate> similar(Query query, Search search, double longest) {
        if (segments.stream()
                .noneMatch(view -> view.dead().size() < view.segment().members().size()
                        && view.segment().shortestSeconds() <= longest)) {
            return List.of();
        }
        return query.bestOver(
                worn -> ranked(worn, search, longest),
                finds -> finds.stream()
                        .mapToDouble(find -> find.hit().score())
                        .max()
                        .orElse(0));
    }

    private List<SimilarityCandidate> ranked(Query query, Search search, double longest) {
        Movement movement = model.movement(query);
        byte[] sketch = model.sketcher().sketch(movement.transcripts());
        SimilarityCandidate asked = find(new Hit(-1, query.signal().span(), 1), sketch, movement.shape());
        return search
                .withLimit(search.limit() + RERANKED)
                .page(segments.stream()
                        .flatMap(view -> cosines(view, sketch).stream())
                        .filter(hit -> hit.interval().length() <= longest))
                .stream()
                .map(hit -> {
                    RecordingEntry entry = entry(hit.recording());
                    return find(hit, entry.sketch(), entry.shape());
                })
                .map(find -> find.at(find.hit().scored(asked.similarity(find))))
                .toList();
    }

    private static List<Hit> cosines(SegmentView view, byte[] sketch) {
        List<Hit> hits = new ArrayList<>();
        view.segment().scanner().scan(IndexSegment.WHOLE, page -> {
            for (int i = 0; i < page.size(); i++) {
                float cosine = Sketch.cosine(sketch, page.read(i));
                if (view.isLive(page.number())) {
                    hits.add(new Hit(
                            page.number(),
                            requireNonNull(view.segment().member(page.number())).span(),
                            cosine));
                }
            }
        });
        return hits;
    }

    private RecordingEntry entry(int recording) {
        IndexSegment segment = SegmentView.holding(segments, recording).orElseThrow();
        return segment.entry(requireNonNull(segment.member(recording)));
    }

    private SimilarityCandidate find(Hit hit, byte[] sketch, ResampledShape shape) {
        return new SimilarityCandidate(hit, sketch, model.warps() ? shape : null);
    }
}
