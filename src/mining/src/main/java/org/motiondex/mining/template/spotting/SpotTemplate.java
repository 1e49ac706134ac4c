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
 * What finds one label inside recordings. It needs their transcripts and downsampled signals, and no samples.
 *
 * <p>Inside this package, a score is a share of what a typical example scores when it is held out. Outside it, the
 * score is the hyperbolic tangent of that share, so that it lies below 1 as α does.
 *
 * @param examples how many it was learned from
 * @param level the scorer's mean over such a typical example
 * @param threshold the share that a match needs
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
    /** Places are kept down to this share of the threshold, for proposals, and so that a lower α finds more. */
    private static final double WEAKEST = 0.35;

    /** A weak place beside a match is only its flank, unless it has this share of the usual length. */
    private static final double LEAST_FLANK = 0.7;

    /** The first or last match of a row needs this share of its neighbour's score. */
    private static final double LEAST_END = 0.68;

    /** The score that keeps weaker places out of a match's frames. */
    private static final float TAKEN = -1000;

    /** An α of 0 would make one match of a whole recording, and one of 1 has no finite threshold. */
    private static final double LEAST_THRESHOLD = 0.1;

    static double score(double share) {
        return StrictMath.tanh(share);
    }

    static double share(double score) {
        return FastMath.atanh(Math.min(1 - 1e-9, score));
    }

    double alpha() {
        return Math.rint(1e4 * score(threshold)) / 1e4;
    }

    SpotTemplate withAlpha(double alpha) {
        return new SpotTemplate(label, examples, decoder, scorer, level, warps, gate, share(alpha));
    }

    /** The threshold at which it is decoded. */
    double leastShare() {
        return Math.max(LEAST_THRESHOLD, threshold);
    }

    float[][] scores(Frames frames, DownsampledSignal downsampled, Transcriber transcriber) {
        return completed(scorer.scores(frames, transcriber), frames, downsampled, false);
    }

    /**
     * Turns the scorer's scores into the template's, in place.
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

    /** The matches in a stretch without gaps, and then the weaker places between them. */
    List<Occurrence> places(Frames frames, float[][] scores) {
        double least = leastShare();
        List<Occurrence> places = new ArrayList<>();
        float[][] left = Arrays.stream(scores).map(float[]::clone).toArray(float[][]::new);
        for (IntervalDecoder.Run run : withoutFlanks(decoder.decode(scores, least))) {
            places.add(new Occurrence(label, frames.interval(run.from(), run.to()), score(run.score()), false));
            Arrays.stream(left).forEach(part -> Arrays.fill(part, run.from(), run.to(), TAKEN));
        }
        for (IntervalDecoder.Run run : decoder.decode(left, WEAKEST * least)) {
            Interval place = frames.interval(run.from(), run.to());
            boolean flank = left[0][Math.max(0, run.from() - 1)] == TAKEN
                    || left[0][Math.min(frames.count() - 1, run.to())] == TAKEN;
            if (!flank || place.length() >= LEAST_FLANK * decoder.usualSeconds()) {
                // A run may score over the threshold and still be no match, for its unusual length.
                places.add(new Occurrence(label, place, Math.min(score(run.score()), 0.99 * score(least)), false));
            }
        }
        return places;
    }

    /** The spans of a frame reach into the occurrence next to it, so a row of repetitions tends to gain a weak one at its ends. */
    private static List<IntervalDecoder.Run> withoutFlanks(List<IntervalDecoder.Run> runs) {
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
