package org.motiondex.mining.model;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.motiondex.mining.align.Figure;
import org.motiondex.mining.codec.Decoder;
import org.motiondex.mining.codec.Envelope;
import org.motiondex.mining.sketch.Sketch;

/**
 * A hit of a similarity search before the best hits have vouched for the others, in the two forms that it is compared
 * by. The finds of several indexes can be ranked together.
 *
 * @param figure null for a method that does no warping
 */
public record Find(Hit hit, byte[] sketch, @Nullable Figure figure) {
    private static final Envelope ENVELOPE = new Envelope("MDXC", "candidate hit", 1, 1);
    private static final int WITNESSES = 5;
    private static final double WARPING_SHARE = 0.6;

    /** One measure, 1 for equals, from the cosine of two sketches and the likeness that warping found. */
    public static double likeness(double cosine, double warped) {
        return Math.min(1, (1 - WARPING_SHARE) * cosine + WARPING_SHARE * warped);
    }

    public double likeness(Find other) {
        // Packing clips a sketch that has one strong component, as those of a tiny collection do.
        double cosine = Sketch.cosine(sketch, other.sketch)
                / Math.sqrt(Math.max(1e-9, Sketch.cosine(sketch, sketch) * Sketch.cosine(other.sketch, other.sketch)));
        return figure == null || other.figure == null
                ? Math.min(1, cosine)
                : likeness(cosine, figure.likeness(other.figure));
    }

    public Find at(Hit other) {
        return new Find(other, sketch, figure);
    }

    /**
     * Scores each find by its distance to the query and to the best few together: query expansion (Chum and others,
     * 2007). It lifts what is like the query's whole kind over what is like it by chance. An equal of the query keeps
     * its score of 1.
     */
    public static Stream<Hit> agreed(List<Find> finds) {
        // With few finds, the best five are most of them and vouch for nothing.
        List<Find> witnesses = finds.stream()
                .sorted(Comparator.comparing(Find::hit, Hit.BEST_FIRST))
                .limit(Math.min(WITNESSES, finds.size() / 4))
                .toList();
        return finds.parallelStream()
                .map(find -> {
                    double vouched = witnesses.stream()
                            .mapToDouble(witness -> witness.likeness(find))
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
            out.flag(figure != null);
            if (figure != null) {
                figure.write(out);
            }
        });
    }

    public static Find open(Hit hit, byte[] stored) {
        Decoder in = ENVELOPE.open(stored);
        return new Find(hit, in.bytes(), in.flag() ? Figure.read(in) : null);
    }
}
