package org.motiondex.mining.search;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import org.motiondex.mining.index.IndexSegment;
import org.motiondex.mining.index.RecordingEntry;
import org.motiondex.mining.index.SegmentView;
import org.motiondex.mining.method.TranscriptModel;
import org.motiondex.mining.model.Descriptor;
import org.motiondex.mining.model.Hit;
import org.motiondex.mining.model.Query;
import org.motiondex.mining.ngram.sketch.Sketch;

/** Similarity search among whole recordings: a scan of their sketches, and warping against the nearest. */
record RecordingSearch(TranscriptModel model, List<SegmentView> segments) {
    /**
     * How many recordings beyond those asked for are reranked by time warping. More cost time and gain recall. It was
     * set by trial on the trial data sets of docs/measurements.md.
     */
    private static final int RERANKED = 100;

    /**
     * The candidates among the recordings of up to {@code longest} seconds, for the query's best-scoring orientation.
     */
    List<SimilarityCandidate> similar(Query query, Search search, double longest) {
        if (segments.stream()
                .noneMatch(view -> view.dead().size() < view.segment().members().size()
                        && view.segment().shortestSeconds() <= longest)) {
            return List.of();
        }
        return query.bestOver(
                worn -> ranked(worn, search, longest),
                candidates -> candidates.stream()
                        .mapToDouble(candidate -> candidate.hit().score())
                        .max()
                        .orElse(0));
    }

    private List<SimilarityCandidate> ranked(Query query, Search search, double longest) {
        Descriptor asked = model.descriptor(model.movement(query));
        return search
                .withLimit(search.limit() + RERANKED)
                .page(segments.stream()
                        .flatMap(view -> cosines(view, asked.sketch()).stream())
                        .filter(hit -> hit.interval().length() <= longest))
                .stream()
                .map(hit -> {
                    RecordingEntry entry = entry(hit.recording());
                    Descriptor found = new Descriptor(entry.sketch(), entry.shape());
                    return new SimilarityCandidate(hit.scored(asked.similarity(found)), found);
                })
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
}
