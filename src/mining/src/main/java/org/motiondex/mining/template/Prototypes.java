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
 * Corrects the ridge scores with what each label's own trials look like. Time warping against the trials of the best
 * few labels raises their scores, which settles close cases. Then all scores are lowered if the movement lies further
 * from its best label than that label's own trials do, so that an unknown movement falls short of α.
 *
 * <p>The constants were set by trial and error on the trial data sets of docs/measurements.md, not systematically.
 *
 * @param shapes some trials of each label
 * @param counterexamples some movements that are known not to be of each label
 * @param usualCosts by label, the {@link #cost} of warping a new trial of it; 0 where that is not known
 * @param centroids null in a model of the first format, whose scores are never lowered
 */
record Prototypes(
        List<List<ResampledShape>> shapes,
        List<List<ResampledShape>> counterexamples,
        float[] usualCosts,
        @Nullable Centroids centroids) {
    /** How many of the best-scoring labels are checked by time warping. */
    private static final int CONTENDERS = 4;

    /** Added to every warping cost, so that a ratio of two costs stays stable when both are near 0. */
    private static final double LEAST_COST = 0.2;

    /**
     * A movement's distance from its best label is {@link Centroids#relativeDistance} times its relative warping cost to this
     * power.
     */
    private static final double COST_POWER = 0.75;

    // When that distance exceeds 1, all scores are divided by it to the power LEAST_POWER + POWER_OF_ONE_LABEL /
    // labels. The power is higher with few labels, because the ridge weights have then seen few negatives.
    // Counterexamples of the best label count as two more labels.
    private static final double LEAST_POWER = 0.4;
    private static final double POWER_OF_ONE_LABEL = 2;

    /** A distance made from a similarity in (0, 1]: its negative logarithm, plus {@link #LEAST_COST}. */
    static double cost(double similarity) {
        return LEAST_COST - StrictMath.log(Math.max(1e-6, similarity));
    }

    static double similarity(ResampledShape shape, Stream<ResampledShape> others) {
        return others.mapToDouble(shape::similarity).max().orElse(0);
    }

    /** Corrects a movement's ridge scores in place, and returns them. */
    float[] corrected(float[] scores, Movement movement) {
        return corrected(
                scores,
                label -> similarity(movement.shape(), shapes.get(label).stream()),
                label -> similarity(movement.shape(), counterexamples.get(label).stream()),
                label -> centroids == null ? 1 : centroids.relativeDistance(movement.transcripts(), label));
    }

    /**
     * Corrects ridge scores in place, from functions of a label's number.
     *
     * @param similarity the movement's highest similarity to the label's trials
     * @param counterSimilarity its highest similarity to the label's counterexamples
     * @param relativeDistance its {@link Centroids#relativeDistance} from the label
     */
    float[] corrected(
            float[] scores,
            IntToDoubleFunction similarity,
            IntToDoubleFunction counterSimilarity,
            IntToDoubleFunction relativeDistance) {
        double[] similarities = new double[scores.length];
        for (int label : Vectors.top(scores, CONTENDERS)) {
            similarities[label] = similarity.applyAsDouble(label);
            if (similarities[label] > counterSimilarity.applyAsDouble(label)) {
                // The similarity closes that fraction of the gap to 1, so it never lifts a score above 1.
                scores[label] += (float) (similarities[label] * Math.max(0, 1 - scores[label]));
            }
        }
        int best = Vectors.highest(scores);
        double far = relativeDistance.applyAsDouble(best);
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
