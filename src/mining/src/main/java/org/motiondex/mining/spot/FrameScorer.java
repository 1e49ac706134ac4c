package org.motiondex.mining.spot;

import java.util.List;
import org.motiondex.mining.algebra.Vectors;
import org.motiondex.mining.codec.Decoder;
import org.motiondex.mining.codec.Encoder;
import org.motiondex.mining.transcript.Transcriber;

/**
 * The linear part of a template. It gives each frame three scores: for being in the label's opening, middle and
 * closing part. They are near 0 for none of the label.
 *
 * <p>Where some lenses are missing, the others' sum is scaled up by the share of the label's usual score that they
 * make, so that a recording without a gyroscope is judged by the same threshold.
 *
 * @param rest the three scores of an average frame without the label
 */
record FrameScorer(List<Terms> lenses, float[] rest) {
    static final int PARTS = 3;

    /** Below this share of the evidence, scaling up would mostly magnify noise. */
    private static final float LEAST_PRESENT = 0.3f;

    /**
     * The features that are taken from one lens, each an n-gram in a span.
     *
     * @param codes the n-grams, as in {@link Frames#count}
     * @param features each is its place in the codes times {@link Timescale#SPANS}, plus its span
     * @param centres each feature's mean without the label
     * @param lifts how much higher its mean is with the label
     * @param gains its information gain, in bits
     * @param weights for each part, each feature's weight
     */
    record Terms(
            int lens, int[] codes, int[] features, float[] centres, float[] lifts, float[] gains, float[][] weights) {
        float weight(int feature) {
            return (weights[0][feature] + weights[1][feature] + weights[2][feature]) / PARTS;
        }

        private float usualScore() {
            float sum = 0;
            for (int i = 0; i < features.length; i++) {
                sum += weight(i) * lifts[i];
            }
            return Math.max(0, sum);
        }

        void write(Encoder out) {
            out.integer(lens);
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
        int count = frames.count();
        float[][] scores = new float[PARTS][count];
        float[] evidence = new float[count];
        float whole = 1e-9f;
        for (Terms terms : lenses) {
            float usual = terms.usualScore();
            whole += usual;
            if (frames.transcripts().has(terms.lens)) {
                Frames.Counts counts = frames.count(
                        terms.lens, transcriber.lenses().get(terms.lens), transcriber.radix(), terms.codes);
                add(scores, terms, counts, frames.timescale());
                Vectors.add(evidence, usual, counts.present());
            }
        }
        for (int part = 0; part < PARTS; part++) {
            for (int f = 0; f < count; f++) {
                scores[part][f] = rest[part] + scores[part][f] / Math.max(LEAST_PRESENT, evidence[f] / whole);
            }
        }
        return scores;
    }

    /** Spans are shifted by copying, because the JIT compiler vectorises only loops whose arrays share one index. */
    private static void add(float[][] scores, Terms terms, Frames.Counts counts, Timescale timescale) {
        float[] lower = new float[scores[0].length];
        float[] values = new float[lower.length];
        for (int i = 0; i < terms.features.length; i++) {
            float[] totals = counts.totals()[terms.features[i] / Timescale.SPANS];
            int span = terms.features[i] % Timescale.SPANS;
            int from = counts.reach() + timescale.from(span);
            System.arraycopy(totals, from, lower, 0, lower.length);
            System.arraycopy(totals, from + timescale.width(span), values, 0, values.length);
            centredRoots(values, lower, 1f / timescale.width(span), terms.centres[i], counts.present());
            for (int part = 0; part < PARTS; part++) {
                Vectors.add(scores[part], terms.weights[part][i], values);
            }
        }
    }

    private static void centredRoots(float[] upper, float[] lower, float factor, float centre, float[] present) {
        for (int f = 0; f < upper.length; f++) {
            upper[f] = ((float) Math.sqrt((upper[f] - lower[f]) * factor) - centre) * present[f];
        }
    }

    void write(Encoder out) {
        out.list(lenses, terms -> terms.write(out));
        out.floats(rest);
    }

    static FrameScorer read(Decoder in) {
        return new FrameScorer(in.list(() -> Terms.read(in)), in.floats());
    }
}
