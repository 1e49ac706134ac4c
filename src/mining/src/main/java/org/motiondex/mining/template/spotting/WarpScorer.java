package org.motiondex.mining.template.spotting;

import java.util.ArrayList;
import java.util.List;
import org.motiondex.mining.codec.Decoder;
import org.motiondex.mining.codec.Encoder;
import org.motiondex.mining.signal.Interval;
import org.motiondex.mining.signal.dtw.Alignment;
import org.motiondex.mining.signal.dtw.DownsampledSignal;
import org.motiondex.mining.signal.dtw.Exemplar;

/**
 * Scores frames by subsequence time warping against a few of a label's examples. Where an exemplar aligns, each frame
 * gets the alignment's {@link Alignment#fit} as the score of the part that it lies in. With few examples, this follows
 * changes of speed and places borders better than n-grams can. It is useless for a label without a fixed course in
 * time, like a bout of walking.
 *
 * @param lookAlikes rejected places that the exemplars fit; where one of them fits better than the exemplars, the fit
 *     becomes 0
 * @param fitWeight the weight of warping against the n-gram scores where an exemplar fits well, from 0 to 1
 * @param missWeight its weight where no exemplar fits, which pulls the scores towards zero
 */
record WarpScorer(List<Exemplar> exemplars, List<Exemplar> lookAlikes, double fitWeight, double missWeight) {
    static final WarpScorer NONE = new WarpScorer(List.of(), List.of(), 0, 0);

    // Values of Alignment.fit: the lowest that counts, the lowest that gets the full weight, and that of a typical
    // occurrence, which becomes a relative score of 1. All were chosen on the continuous data sets of
    // docs/measurements.md, with five examples of a label.
    private static final double LEAST_FIT = 0.45;
    private static final double SURE_FIT = 0.7;
    private static final double USUAL_FIT = 0.7;

    /** A pruned search warps only near frames with this relative n-gram score. Nearly every match has such a frame. */
    private static final float PROMISING_SCORE = 0.3f;

    /**
     * The time within the longest exemplar's length of any frame that reaches {@link #PROMISING_SCORE} in some part.
     */
    List<Interval> promising(Frames frames, float[][] scores) {
        double reach = DownsampledSignal.STEP
                * exemplars.stream()
                        .mapToInt(exemplar -> exemplar.downsampled().length())
                        .max()
                        .orElse(0);
        List<Interval> around = new ArrayList<>();
        for (int f = 0; f < scores[0].length && reach > 0; f++) {
            if (scores[0][f] >= PROMISING_SCORE || scores[1][f] >= PROMISING_SCORE || scores[2][f] >= PROMISING_SCORE) {
                around.add(frames.interval(f, f + 1).widened(reach).within(frames.stretch()));
            }
        }
        return Interval.union(around, 0);
    }

    /** A row of scores for each part, from 0 to 1. They are 0 outside the searched intervals. */
    float[][] fits(Frames frames, List<Interval> searched, DownsampledSignal downsampled, IntervalDecoder decoder) {
        float[][] scores = new float[FrameScorer.PARTS][frames.count()];
        if (!exemplars.isEmpty()) {
            searched.forEach(interval -> addFits(scores, frames, downsampled.cut(interval), decoder));
        }
        return scores;
    }

    private void addFits(float[][] scores, Frames frames, DownsampledSignal target, IntervalDecoder decoder) {
        for (Exemplar exemplar : exemplars) {
            for (Alignment place : exemplar.places(target, LEAST_FIT)) {
                int from = frames.border(place.interval().start());
                int to = frames.border(place.interval().end());
                for (int f = from; f < to; f++) {
                    float[] part = scores[decoder.part(f - from, to - from)];
                    part[f] = Math.max(part[f], (float) place.fit());
                }
            }
        }
        for (Exemplar lookAlike : lookAlikes) {
            for (Alignment place : lookAlike.places(target, LEAST_FIT)) {
                for (float[] part : scores) {
                    for (int f = frames.border(place.interval().start());
                            f < frames.border(place.interval().end());
                            f++) {
                        part[f] = part[f] < place.fit() ? 0 : part[f];
                    }
                }
            }
        }
    }

    /**
     * Replaces each score by a weighted mean of itself and the relative fit. The fit's weight goes from {@code missWeight}
     * to {@code fitWeight} with the {@link #confidence} of the frame's best fit.
     */
    void blend(float[][] scores, float[][] fits) {
        for (int f = 0; f < scores[0].length; f++) {
            float best = Math.max(fits[0][f], Math.max(fits[1][f], fits[2][f]));
            double own = missWeight + (fitWeight - missWeight) * confidence(best);
            for (int part = 0; part < scores.length; part++) {
                scores[part][f] += (float) (own * (fits[part][f] / USUAL_FIT - scores[part][f]));
            }
        }
    }

    /** Rises linearly from 0 at {@link #LEAST_FIT} to 1 at {@link #SURE_FIT}. */
    static double confidence(double fit) {
        return Math.max(0, Math.min(1, (fit - LEAST_FIT) / (SURE_FIT - LEAST_FIT)));
    }

    void write(Encoder out) {
        out.list(exemplars, exemplar -> exemplar.downsampled().write(out));
        out.list(lookAlikes, exemplar -> exemplar.downsampled().write(out));
        out.real(fitWeight);
        out.real(missWeight);
    }

    static WarpScorer read(Decoder in) {
        return new WarpScorer(
                in.list(() -> new Exemplar(DownsampledSignal.read(in))),
                in.list(() -> new Exemplar(DownsampledSignal.read(in))),
                in.real(),
                in.real());
    }
}
