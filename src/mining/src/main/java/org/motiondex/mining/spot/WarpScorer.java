package org.motiondex.mining.spot;

import java.util.List;
import org.motiondex.mining.align.Alignment;
import org.motiondex.mining.align.Exemplar;
import org.motiondex.mining.align.Outline;
import org.motiondex.mining.codec.Decoder;
import org.motiondex.mining.codec.Encoder;

/**
 * Scores frames by time warping against a few of a label's examples. Each place where an example fits lends its fit to
 * the frames in it, part by part. It follows a change of speed and places borders better than n-grams can when the
 * examples are few, and is useless for what has no course in time, like a bout of walking.
 *
 * @param share how far a good fit moves a frame's scores towards itself, from 0 to 1
 * @param doubt how far the lack of a fit moves them towards zero
 */
record WarpScorer(List<Exemplar> exemplars, double share, double doubt) {
    private static final double LEAST_FIT = 0.45;
    private static final double SURE_FIT = 0.7;
    private static final double USUAL_FIT = 0.7;

    /** A row of scores for each part, from 0 to 1. */
    float[][] fits(Frames frames, Outline outline, IntervalDecoder decoder) {
        float[][] scores = new float[FrameScorer.PARTS][frames.count()];
        for (Exemplar exemplar : exemplars) {
            for (Alignment place : exemplar.places(outline.cut(frames.stretch()), LEAST_FIT)) {
                int from = frames.border(place.interval().start());
                int to = frames.border(place.interval().end());
                for (int f = from; f < to; f++) {
                    float[] part = scores[decoder.part(f - from, to - from)];
                    part[f] = Math.max(part[f], (float) place.fit());
                }
            }
        }
        return scores;
    }

    /** Moves the scores towards the fits. */
    void blend(float[][] scores, float[][] fits) {
        for (int f = 0; f < scores[0].length; f++) {
            float best = Math.max(fits[0][f], Math.max(fits[1][f], fits[2][f]));
            double own = doubt + (share - doubt) * sureness(best);
            for (int part = 0; part < scores.length; part++) {
                scores[part][f] += (float) (own * (fits[part][f] / USUAL_FIT - scores[part][f]));
            }
        }
    }

    /** From 0 for the least fit that counts to 1 for a sure one. */
    static double sureness(double fit) {
        return Math.max(0, Math.min(1, (fit - LEAST_FIT) / (SURE_FIT - LEAST_FIT)));
    }

    void write(Encoder out) {
        out.list(exemplars, exemplar -> exemplar.outline().write(out));
        out.real(share);
        out.real(doubt);
    }

    static WarpScorer read(Decoder in) {
        return new WarpScorer(in.list(() -> new Exemplar(Outline.read(in))), in.real(), in.real());
    }
}
