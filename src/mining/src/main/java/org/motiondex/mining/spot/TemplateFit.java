package org.motiondex.mining.spot;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.motiondex.mining.algebra.Vectors;
import org.motiondex.mining.progress.Progress;
import org.motiondex.mining.signal.Interval;
import org.motiondex.mining.transcript.Transcriber;

/**
 * Learns one label's template from clips.
 *
 * <p>Unlabelled time may hold more of the label, so it is first taken for none of it, and then judged by fits that have
 * not seen it. What they suspect is left out of the next fit, and what they are sure of joins the examples. The
 * threshold is chosen on scores out of fold too.
 */
final class TemplateFit {
    private static final int ROUNDS = 3;
    private static final int NO_FOLD = -1;

    /** The penalty with many examples, and what is added for one; that falls with their number. */
    private static final double LEAST_PENALTY = 0.0005;

    private static final double PENALTY_OF_ONE = 0.2;

    // Shares of a typical example's score: at which unlabelled time is decoded, left out, and taken for the label.
    private static final double DECODED = 0.55;
    private static final double SUSPECTED = 0.8;
    private static final double SURE = 1;

    /** What a new occurrence scores against one that was learned from, when no example can be held out. */
    private static final double UNSEEN_SHARE = 0.6;

    /** Examples that score less than this out of fold say nothing of each other, and would only magnify noise. */
    private static final double LEAST_LEVEL = 0.1;

    /** A place this many deviations longer than usual may be several occurrences, so it does not join the examples. */
    private static final double MOST_DEVIATIONS = 2;

    private final String label;
    private final Transcriber transcriber;
    private final Random random;
    private final int examples;
    private final boolean holdsOut;
    private final IntervalDecoder decoder;
    private final List<FrameLabels> given;
    private final WarpFit warps;
    private final StillnessGate gate;

    TemplateFit(String label, List<Clip> all, Rivalry rivalry, Transcriber transcriber, long seed) {
        this.label = label;
        this.transcriber = transcriber;
        random = new Random(seed);
        List<Clip> clips = all.stream()
                .filter(clip -> clip.origin() == null || clip.origin().label().equals(label))
                .toList();
        ClipFolds folds = new ClipFolds(label, clips);
        examples = folds.exampleLengths().length;
        holdsOut = folds.holdsOut();
        decoder = IntervalDecoder.fit(folds.exampleLengths());
        given = clips.stream()
                .map(clip -> FrameLabels.of(clip, label, rivalry, decoder, time -> folds.of(clip.wearer(), time)))
                .toList();
        warps = new WarpFit(label, clips, folds);
        gate = StillnessGate.fit(given);
    }

    SpotTemplate fit() {
        double penalty = LEAST_PENALTY + PENALTY_OF_ONE / examples;
        WarpScorer warping = warps.without(NO_FOLD);
        List<float[][]> warped = outOfFold((clip, fold) -> warps.without(leftOut(fold))
                .fits(clip.frames(), clip.clip().content().outline(), decoder));
        List<FrameLabels> clips = given;
        for (int round = 1; true; round++) {
            FrameSample sample = FrameSample.of(clips, random);
            FrameRegression regression =
                    new FrameRegression(sample, FeatureSelection.of(sample, transcriber), ClipFolds.COUNT);
            List<FrameScorer> partial =
                    Progress.NONE.map(ClipFolds.COUNT, fold -> regression.without(leftOut(fold), penalty));
            List<float[][]> scores = outOfFold((clip, fold) -> partial.get(fold).scores(clip.frames(), transcriber));
            double level = level(scores);
            for (int c = 0; c < scores.size(); c++) {
                if (scores.get(c).length > 0) {
                    Arrays.stream(scores.get(c)).forEach(part -> Vectors.scale(part, (float) (1 / level)));
                    warping.blend(scores.get(c), warped.get(c));
                    gate.apply(
                            scores.get(c),
                            given.get(c).frames(),
                            given.get(c).clip().content().outline());
                }
            }
            if (round >= ROUNDS) {
                return new SpotTemplate(
                        label,
                        examples,
                        decoder,
                        regression.without(NO_FOLD, penalty),
                        level,
                        warping,
                        gate,
                        new ThresholdChoice(label, decoder, given, scores, examples, holdsOut).best());
            }
            clips = Progress.NONE.map(given.size(), c -> relabelled(given.get(c), scores.get(c)));
        }
    }

    private int leftOut(int fold) {
        return fold == 0 && !holdsOut ? NO_FOLD : fold;
    }

    /** Each clip's scores, with every frame's taken from its own fold. An augmented copy gets none. */
    private List<float[][]> outOfFold(BiFunction<FrameLabels, Integer, float[][]> scoresWithout) {
        return Progress.NONE.map(given.size(), c -> {
            FrameLabels clip = given.get(c);
            if (clip.clip().origin() != null) {
                return new float[0][];
            }
            float[][] scores = new float[FrameScorer.PARTS][clip.frames().count()];
            for (int fold : Arrays.stream(clip.folds()).distinct().toArray()) {
                float[][] own = scoresWithout.apply(clip, fold);
                for (int part = 0; part < own.length; part++) {
                    for (int f = 0; f < own[part].length; f++) {
                        scores[part][f] = clip.folds()[f] == fold ? own[part][f] : scores[part][f];
                    }
                }
            }
            return scores;
        });
    }

    /** The score of a typical example. */
    private double level(List<float[][]> scores) {
        DoubleArrayList means = new DoubleArrayList();
        for (int c = 0; c < given.size(); c++) {
            FrameLabels clip = given.get(c);
            for (Interval example : scores.get(c).length == 0
                    ? List.<Interval>of()
                    : clip.clip().examples(label)) {
                int from = clip.frames().border(example.start());
                int to = clip.frames().border(example.end());
                if (to > from && example.overlap(clip.clip().core()) > 0) {
                    means.add(decoder.meanScore(scores.get(c), from, to));
                }
            }
        }
        double median = means.isEmpty() ? 1 : StatUtils.percentile(means.toDoubleArray(), 50);
        return Math.max(LEAST_LEVEL, median * (holdsOut ? 1 : UNSEEN_SHARE));
    }

    /** The clip for the next round: with its scores, and without the unlabelled time that they suspect. */
    private FrameLabels relabelled(FrameLabels clip, float[][] scores) {
        FrameLabels next = clip.copy();
        if (scores.length == 0) {
            return next;
        }
        for (int f = 0; f < next.scores().length; f++) {
            next.scores()[f] = Math.max(0, Math.min(1, Math.max(scores[1][f], Math.max(scores[0][f], scores[2][f]))));
        }
        for (IntervalDecoder.Run run : decoder.decode(scores, DECODED)) {
            Interval place = clip.frames().interval(run.from(), run.to());
            if (run.score() >= SUSPECTED) {
                next.ignore(place);
            }
            long known = IntStream.range(run.from(), run.to())
                    .filter(f -> clip.kinds()[f].isKnown())
                    .count();
            if (run.score() >= SURE
                    && 3 * known < run.to() - run.from()
                    && Math.log(place.length() / decoder.usualSeconds()) <= MOST_DEVIATIONS * decoder.spread()) {
                next.mark(place, FrameLabels.Kind.PRESUMED, decoder);
            }
        }
        return next;
    }
}
