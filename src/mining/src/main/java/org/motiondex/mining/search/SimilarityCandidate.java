package org.motiondex.mining.search;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.motiondex.mining.codec.Decoder;
import org.motiondex.mining.codec.Envelope;
import org.motiondex.mining.index.RecordingBlocks;
import org.motiondex.mining.model.Descriptor;
import org.motiondex.mining.model.Hit;
import org.motiondex.mining.signal.Interval;
import org.motiondex.mining.signal.dtw.ResampledShape;

/**
 * A hit of a similarity search before reranking, with the descriptor that reranking compares. The candidates of several
 * indexes can be reranked together.
 */
public record SimilarityCandidate(Hit hit, Descriptor descriptor) {
    private static final Envelope ENVELOPE = new Envelope("MDXC", "candidate hit", 1, 1);

    /**
     * How many of the best candidates expand the query. It was tuned for the precision of the top ten on the trial data
     * sets of docs/measurements.md.
     */
    private static final int EXPANDING = 5;

    /** A place in an indexed recording, whose shape comes from the downsampled signal. */
    static SimilarityCandidate at(RecordingBlocks recording, Interval place, byte[] sketch, double score) {
        return new SimilarityCandidate(
                new Hit(recording.recording(), place, score),
                new Descriptor(sketch, ResampledShape.of(recording.downsampled(place))));
    }

    double similarity(SimilarityCandidate other) {
        return descriptor.similarity(other.descriptor);
    }

    SimilarityCandidate with(Hit other) {
        return new SimilarityCandidate(other, descriptor);
    }

    /**
     * Reranks by query expansion (Chum and others, 2007). A candidate's new distance is the geometric mean of its
     * distance to the query and its mean distance to the best few candidates. That favours movements of the query's
     * kind over those that resemble the one query by chance. A copy of the query keeps its score of 1.
     */
    public static Stream<Hit> reranked(List<SimilarityCandidate> candidates) {
        // Use at most a quarter of the candidates, or they would mostly be compared with themselves.
        List<SimilarityCandidate> best = candidates.stream()
                .sorted(Comparator.comparing(SimilarityCandidate::hit, Hit.BEST_FIRST))
                .limit(Math.min(EXPANDING, candidates.size() / 4))
                .toList();
        return candidates.parallelStream()
                .map(candidate -> {
                    double toBest = best.stream()
                            .mapToDouble(other -> other.similarity(candidate))
                            .average()
                            .orElse(candidate.hit.score());
                    return candidate.hit.scored(1 - Math.sqrt((1 - candidate.hit.score()) * (1 - toBest)));
                })
                .toList()
                .stream();
    }

    /** The descriptor as stored bytes: the sketch, a flag, and the shape unless it is empty. */
    public byte[] seal() {
        return ENVELOPE.seal(out -> {
            out.bytes(descriptor.sketch());
            out.optional(Optional.of(descriptor.shape()).filter(shape -> !shape.isEmpty()), shape -> shape.write(out));
        });
    }

    public static SimilarityCandidate open(Hit hit, byte[] stored) {
        Decoder in = ENVELOPE.open(stored);
        return new SimilarityCandidate(
                hit, new Descriptor(in.bytes(), in.flag() ? ResampledShape.read(in) : ResampledShape.EMPTY));
    }
}
