package org.motiondex.mining.template;

import java.util.Collections;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.motiondex.mining.codec.Decoder;
import org.motiondex.mining.codec.Encoder;
import org.motiondex.mining.math.Vectors;
import org.motiondex.mining.signal.dtw.ResampledShape;

/**
 * What each label's trials look like, apart from how they differ from the other labels'. Where the best labels are
 * close, warping against their trials decides. And all scores fall when a movement lies further from its best label
 * than that label's own trials do, which is how a movement that is none of the labels is noticed.
 *
 * @param shapes some trials of each label
 * @param counterexamples some movements that are known not to be of each label
 * @param usualCosts by label, the {@link #cost} of warping a new trial of it; 0 where that is not known
 * @param centroids null in a model of the first format, whose scores never fall
 */
record Prototypes(
        List<List<ResampledShape>> shapes,
        List<List<ResampledShape>> counterexamples,
        float[] usualCosts,
        @Nullable Centroids centroids) {
    private static final int CONTENDERS = 4;

    /** Keeps a ratio of costs steady between near copies. */
    private static final double LEAST_COST = 0.2;

    /** How much the cost of warping counts in the remoteness, where the centroid's counts 1. */
    private static final double COST_POWER = 0.75;

    /**
     * Scores are divided by a power of the remoteness. It is the first of these, plus the second over the number of
     * labels: the fewer labels the weights have seen, the less they know of what a label is not. Counterexamples
     * count for two more labels.
     */
    private static final double LEAST_POWER = 0.4;

    private static final double POWER_OF_ONE_LABEL = 2;

    static double cost(double similarity) {
        return LEAST_COST - StrictMath.log(Math.max(1e-6, similarity));
    }

    static double similarity(ResampledShape shape, Stream<ResampledShape> others) {
        return others.mapToDouble(shape::similarity).max().orElse(0);
    }

    /** Corrects a movement's weighted sums in place. */
    float[] corrected(float[] scores, Movement movement) {
        return corrected(
                scores,
                label -> similarity(movement.shape(), shapes.get(label).stream()),
                label -> similarity(movement.shape(), counterexamples.get(label).stream()),
                label -> centroids == null ? 1 : centroids.remoteness(movement.transcripts(), label));
    }

    /** The same, given for each label the best similarity to its trials and to its counterexamples, and its centroid's remoteness. */
    float[] corrected(
            float[] scores,
            IntToDoubleFunction similarity,
            IntToDoubleFunction counterSimilarity,
            IntToDoubleFunction remoteness) {
        double[] similarities = new double[scores.length];
        for (int label : Vectors.top(scores, CONTENDERS)) {
            similarities[label] = similarity.applyAsDouble(label);
            if (similarities[label] > counterSimilarity.applyAsDouble(label)) {
                // Similarity closes part of the distance to 1, so a score stays a share.
                scores[label] += (float) (similarities[label] * Math.max(0, 1 - scores[label]));
            }
        }
        int best = Vectors.highest(scores);
        double far = remoteness.applyAsDouble(best);
        if (usualCosts[best] > 0 && similarities[best] > 0) {
            far *= StrictMath.pow(cost(similarities[best]) / usualCosts[best], COST_POWER);
        }
        return Vectors.scale(scores, (float) StrictMath.pow(
                Math.max(1, far),
                -LEAST_POWER
                        - POWER_OF_ONE_LABEL
                                / (scores.length + (counterexamples.get(best).isEmpty() ? 0 : 2))));
    }

    void write(Encoder out) {
        out.list(shapes, own -> out.list(own, shape -> shape.write(out)));
        out.flag(centroids != null);
        if (centroids != null) {
            out.list(counterexamples, own -> out.list(own, shape -> shape.write(out)));
            out.floats(usualCosts);
            centroids.write(out);
        }
    }

    static Prototypes read(Decoder in) {
        List<List<ResampledShape>> shapes = in.list(() -> in.list(() -> ResampledShape.read(in)));
        return in.version() > 1 && in.flag()
                ? new Prototypes(
                        shapes, in.list(() -> in.list(() -> ResampledShape.read(in))), in.floats(), Centroids.read(in))
                : new Prototypes(shapes, Collections.nCopies(shapes.size(), List.of()), new float[shapes.size()], null);
    }
}
