package org.motiondex.mining.model;

import org.motiondex.mining.ngram.sketch.Sketch;
import org.motiondex.mining.signal.dtw.ResampledShape;

/**
 * What two movements are compared by: a sketch of their n-grams, and their shapes in time.
 *
 * @param shape has no channels under a method that does no time warping
 */
public record Descriptor(byte[] sketch, ResampledShape shape) {
    /** The weight of time warping against that of the sketches. Tuned for the ten most similar on the public trial sets. */
    private static final double WARPING_SHARE = 0.6;

    /** One similarity, 1 for equals, from the cosine of the n-grams and the similarity that time warping found. */
    public static double blend(double cosine, double warped) {
        return Math.min(1, (1 - WARPING_SHARE) * cosine + WARPING_SHARE * warped);
    }

    /** It is 1 for equals, and near or below 0 for unrelated movements. */
    public double similarity(Descriptor other) {
        double cosine = Sketch.exactCosine(sketch, other.sketch);
        return shape.isEmpty() || other.shape.isEmpty()
                ? Math.min(1, cosine)
                : blend(cosine, shape.similarity(other.shape));
    }
}
