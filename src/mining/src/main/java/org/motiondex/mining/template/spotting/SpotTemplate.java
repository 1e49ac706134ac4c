package org.motiondex.mining.template.spotting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;
import org.motiondex.mining.codec.Decoder;
import org.motiondex.mining.codec.Encoder;
import org.motiondex.mining.math.Vectors;
import org.motiondex.mining.model.Occurrence;
import org.motiondex.mining.signal.Interval;
import org.motiondex.mining.signal.dtw.DownsampledSignal;
import org.motiondex.mining.transcript.Transcriber;

/**
 * The detector of one label inside recordings. It needs their transcripts and downsampled signals, and no samples.
 *
 * <p>Scores come on two scales. A <em>relative score</em>, which the code calls a share, is 1 for a typical held-out
 * example. Frame scores and thresholds are relative. The scores of occurrences, and α, are the hyperbolic tangent of a
 * relative score, so that they stay below 1.
 *
 * <p>The constants were set by trial on the continuous data sets of docs/measurements.md, not by a systematic search.
 *
 * @param examples how many examples it was learned from
 * @param level the linear scorer's mean over a typical held-out example; dividing by it gives relative scores
 * @param threshold the relative score that a match needs
 */
record SpotTemplate(
        String label,
        int examples,
        IntervalDecoder decoder,
        FrameScorer scorer,
        double level,
        WarpScorer warps,
        StillnessGate gate,
        double threshold) {
    /** Places are kept down to this fraction of the threshold, for proposals, and so that a lower α finds more. */
    private static final double WEAKEST = 0.35;

    /**
     * A weak place that touches a match is taken for that match's edge and dropped, unless it has this fraction of the
     * label's median length.
     */
    private static final double LEAST_FLANK = 0.7;

    /**
     * The first or last of some back-to-back matches is dropped if it has under this fraction of its neighbour's score.
     */
    private static final double LEAST_END = 0.68;

    /** Overwrites the scores of a match's frames, so that the second decoding, for weak places, avoids them. */
    private static final float TAKEN = -1000;

    /** The lowest threshold that is decoded at. At 0, a whole recording would become one match. */
    private static final double LEAST_THRESHOLD = 0.1;

    /** The public score of a relative score. */
    static double score(double relativeScore) {
        return StrictMath.tanh(relativeScore);
    }

    /** The inverse of {@link #score}. It is capped, because a score of 1 has no finite inverse. */
    static double relativeScore(double score) {
        return FastMath.atanh(Math.min(1 - 1e-9, score));
    }

    double alpha() {
        return Math.rint(1e4 * score(threshold)) / 1e4;
    }

    SpotTemplate withAlpha(double alpha) {
        return new SpotTemplate(label, examples, decoder, scorer, level, warps, gate, relativeScore(alpha));
    }

    /** The relative threshold at which matches are decoded. */
    double decodingThreshold() {
        return Math.max(LEAST_THRESHOLD, threshold);
    }

    float[][] scores(Frames frames, DownsampledSignal downsampled, Transcriber transcriber) {
        return completed(scorer.scores(frames, transcriber), frames, downsampled, false);
    }

    /**
     * Turns the linear scorer's output into the template's relative scores, in place: divides by the level, blends in
     * time warping, and applies the stillness gate.
     *
     * @param prunes whether to warp only around the frames that the scorer finds promising
     */
    float[][] completed(float[][] scores, Frames frames, DownsampledSignal downsampled, boolean prunes) {
        Arrays.stream(scores).forEach(part -> Vectors.scale(part, (float) (1 / level)));
        warps.blend(
                scores,
                warps.fits(
                        frames,
                        prunes ? warps.promising(frames, scores) : List.of(frames.stretch()),
                        downsampled,
                        decoder));
        gate.apply(scores, frames, downsampled);
        return scores;
    }

    /** The matches in a gap-free interval, and then the weaker places between them. */
    List<Occurrence> places(Frames frames, float[][] scores) {
        double least = decodingThreshold();
        List<Occurrence> places = new ArrayList<>();
        float[][] left = Arrays.stream(scores).map(float[]::clone).toArray(float[][]::new);
        for (IntervalDecoder.Run run : withoutWeakEnds(decoder.decode(scores, least))) {
            places.add(new Occurrence(label, frames.interval(run.from(), run.to()), score(run.score()), false));
            Arrays.stream(left).forEach(part -> Arrays.fill(part, run.from(), run.to(), TAKEN));
        }
        for (IntervalDecoder.Run run : decoder.decode(left, WEAKEST * least)) {
            Interval place = frames.interval(run.from(), run.to());
            boolean flank = left[0][Math.max(0, run.from() - 1)] == TAKEN
                    || left[0][Math.min(frames.count() - 1, run.to())] == TAKEN;
            if (!flank || place.length() >= LEAST_FLANK * decoder.usualSeconds()) {
                // The price of an unusual length may have kept a run over the threshold from matching. Cap its score
                // below α.
                places.add(new Occurrence(label, place, Math.min(score(run.score()), 0.99 * score(least)), false));
            }
        }
        return places;
    }

    /**
     * Drops a weak run at either end of a chain of back-to-back runs. A frame's spans reach into the neighbouring
     * occurrence, so the frames just outside a series of repetitions score high enough to yield a false extra one.
     */
    private static List<IntervalDecoder.Run> withoutWeakEnds(List<IntervalDecoder.Run> runs) {
        return IntStream.range(0, runs.size())
                .filter(r -> {
                    boolean follows =
                            r > 0 && runs.get(r - 1).to() == runs.get(r).from();
                    boolean precedes = r + 1 < runs.size()
                            && runs.get(r + 1).from() == runs.get(r).to();
                    return follows == precedes
                            || runs.get(r).score()
                                    >= LEAST_END
                                            * runs.get(follows ? r - 1 : r + 1).score();
                })
                .mapToObj(runs::get)
                .toList();
    }

    void write(Encoder out) {
        out.text(label);
        out.integer(examples);
        decoder.write(out);
        scorer.write(out);
        out.real(level);
        warps.write(out);
        out.real(gate.leastEnergy());
        out.real(threshold);
    }

    static SpotTemplate read(Decoder in) {
        return new SpotTemplate(
                in.text(),
                in.integer(),
                IntervalDecoder.read(in),
                FrameScorer.read(in),
                in.real(),
                WarpScorer.read(in),
                new StillnessGate(in.real()),
                in.real());
    }
}
