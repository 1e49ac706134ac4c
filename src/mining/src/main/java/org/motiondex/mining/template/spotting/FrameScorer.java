package org.motiondex.mining.template.spotting;

import java.util.List;
import org.motiondex.mining.codec.Decoder;
import org.motiondex.mining.codec.Encoder;
import org.motiondex.mining.transcript.Transcriber;

/**
 * The linear part of a template. It gives each frame three scores: for being in the label's opening, middle and closing
 * part. All are near 0 outside the label.
 *
 * <p>Where some specs are missing, the sum over the others is divided by the fraction of the label's usual score that
 * they contribute. So a recording without a gyroscope can be judged by the same threshold.
 *
 * @param intercepts the intercepts: the three scores of an average frame outside the label
 */
record FrameScorer(List<Terms> specs, float[] intercepts) {
    static final int PARTS = 3;

    /**
     * The features that are taken from one spec, each an n-gram in a span.
     *
     * @param codes the n-grams, as in {@link FrameCounter#count}
     * @param features for each feature, its n-gram's position in the codes times {@link Timescale#SPANS}, plus its span
     * @param centres each feature's mean outside the label
     * @param lifts each feature's mean inside the label, minus its centre
     * @param gains each feature's information gain, in bits
     * @param weights for each part, each feature's weight
     */
    record Terms(
            int spec, int[] codes, int[] features, float[] centres, float[] lifts, float[] gains, float[][] weights) {
        float weight(int feature) {
            return (weights[0][feature] + weights[1][feature] + weights[2][feature]) / PARTS;
        }

        /** What this spec adds to the score of an average frame inside the label; at least 0. */
        float usualScore() {
            float sum = 0;
            for (int i = 0; i < features.length; i++) {
                sum += weight(i) * lifts[i];
            }
            return Math.max(0, sum);
        }

        void write(Encoder out) {
            out.integer(spec);
            out.integers(codes);
            out.integers(features);
            out.floats(centres);
            out.floats(lifts);
            out.floats(gains);
            out.matrix(weights);
        }

        static Terms read(Decoder in) {
            return new Terms(
                    in.integer(), in.integers(), in.integers(), in.floats(), in.floats(), in.floats(), in.matrix());
        }
    }

    /** A row of scores for each part. */
    float[][] scores(Frames frames, Transcriber transcriber) {
        return FrameScoring.of(List.of(this), List.of(frames), transcriber).get(0);
    }

    void write(Encoder out) {
        out.list(specs, terms -> terms.write(out));
        out.floats(intercepts);
    }

    static FrameScorer read(Decoder in) {
        return new FrameScorer(in.list(() -> Terms.read(in)), in.floats());
    }
}
