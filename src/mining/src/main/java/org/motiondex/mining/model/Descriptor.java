package org.motiondex.mining.model;

import org.motiondex.mining.ngram.sketch.Sketch;
import org.motiondex.mining.signal.dtw.ResampledShape;

/**
 * What two movements are compared by: a sketch of each one's n-grams, and its resampled shape.
 *
 * @param shape has no channels under a method that does no time warping
 */
public record Descriptor(byte[] sketch, ResampledShape shape) {
    /**
     * The weight of time warping in a similarity; the sketches' cosine has the rest. It was tuned for the share of
     * right movements among the ten most similar, on the public trial sets of docs/measurements.md.
     */
    private static final double WARPING_SHARE = 0.6;

    /** The weighted mean of the sketches' cosine and the similarity by time warping. It is 1 for equal movements. */
    public static double blend(double cosine, double warped) {
        return Math.min(1, (1 - WARPING_SHARE) * cosine + WARPING_SHARE * warped);
    }

    /** The similarity of two movements: 1 for equals, and near or below 0 for unrelated ones. */
    public double similarity(Descriptor other) {
        double cosine = Sketch.exactCosine(sketch, other.sketch);
        return shape.isEmpty() || other.shape.isEmpty()
                ? Math.min(1, cosine)
                : blend(cosine, shape.similarity(other.shape));
    }
}
