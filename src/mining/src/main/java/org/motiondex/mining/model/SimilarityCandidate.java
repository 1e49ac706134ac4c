package org.motiondex.mining.model;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.motiondex.mining.align.ResampledShape;
import org.motiondex.mining.codec.Decoder;
import org.motiondex.mining.codec.Envelope;
import org.motiondex.mining.sketch.Sketch;

/**
 * A hit of a similarity search before the best hits have vouched for the others, in the two forms that it is compared
 * by. The finds of several indexes can be ranked together.
 *
 * @param shape null for a method that does no warping
 */
public record SimilarityCandidate(Hit hit, byte[] sketch, @Nullable ResampledShape shape) {
    private static final Envelope ENVELOPE = new Envelope("MDXC", "candidate hit", 1, 1);
    private static final int WITNESSES = 5;
    private static final double WARPING_SHARE = 0.6;

    /** One measure, 1 for equals, from the cosine of two sketches and the similarity that warping found. */
    public static double similarity(double cosine, double warped) {
        return Math.min(1, (1 - WARPING_SHARE) * cosine + WARPING_SHARE * warped);
    }

    public double similarity(SimilarityCandidate other) {
        // Packing clips a sketch that has one strong component, as those of a tiny collection do.
        double cosine = Sketch.cosine(sketch, other.sketch)
                / Math.sqrt(Math.max(1e-9, Sketch.cosine(sketch, sketch) * Sketch.cosine(other.sketch, other.sketch)));
        return shape == null || other.shape == null
                ? Math.min(1, cosine)
                : similarity(cosine, shape.similarity(other.shape));
    }

    public SimilarityCandidate at(Hit other) {
        return new SimilarityCandidate(other, sketch, shape);
    }

    /**
     * Scores each find by its distance to the query and to the best few together: query expansion (Chum and others,
     * 2007). It lifts what is like the query's whole kind over what is like it by chance. An equal of the query keeps
     * its score of 1.
     */
    public static Stream<Hit> agreed(List<SimilarityCandidate> finds) {
        // With few finds, the best five are most of them and vouch for nothing.
        List<SimilarityCandidate> witnesses = finds.stream()
                .sorted(Comparator.comparing(SimilarityCandidate::hit, Hit.BEST_FIRST))
                .limit(Math.min(WITNESSES, finds.size() / 4))
                .toList();
        return finds.parallelStream()
                .map(find -> {
                    double vouched = witnesses.stream()
                            .mapToDouble(witness -> witness.similarity(find))
                            .average()
                            .orElse(find.hit.score());
                    return find.hit.scored(1 - Math.sqrt((1 - find.hit.score()) * (1 - vouched)));
                })
                .toList()
                .stream();
    }

    /** Its two forms, without its hit. */
    public byte[] seal() {
        return ENVELOPE.seal(out -> {
            out.bytes(sketch);
            out.flag(shape != null);
            if (shape != null) {
                shape.write(out);
            }
        });
    }

    public static SimilarityCandidate open(Hit hit, byte[] stored) {
        Decoder in = ENVELOPE.open(stored);
        return new SimilarityCandidate(hit, in.bytes(), in.flag() ? ResampledShape.read(in) : null);
    }
}
