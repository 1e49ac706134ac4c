package org.motiondex.mining.template.spotting;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.collections4.ListUtils;
import org.apache.commons.math3.stat.StatUtils;
import org.motiondex.mining.Progress;
import org.motiondex.mining.math.Vectors;
import org.motiondex.mining.signal.Interval;
import org.motiondex.mining.transcript.Transcriber;

/**
 * Learns one label's template from clips, by positive-unlabelled learning.
 *
 * <p>Unlabelled time may contain more occurrences of the label. The first round uses all of it as negatives. Each round
 * then scores it out of fold. Places that score fairly high are left out of the next round, and those that score as
 * high as a typical example join the positives (self-training). The threshold is also chosen on out-of-fold scores.
 * Scores are relative, as {@link SpotTemplate} defines.
 *
 * <p>The constants were set by trial on the continuous data sets of docs/measurements.md, not by a systematic search.
 */
final class TemplateFit {
    /**
     * Rounds of fitting. The second adds hard-negative mining. The third lets the relabelling of unlabelled time
     * settle, and is skipped when there is none.
     */
    private static final int ROUNDS = 3;

    private static final int NO_FOLD = -1;

    // The ridge penalty is LEAST_PENALTY + PENALTY_OF_ONE / verdicts, so it is strong while verdicts are few.
    private static final double LEAST_PENALTY = 0.0005;
    private static final double PENALTY_OF_ONE = 0.2;

    // Relative scores for relabelling. Unlabelled time is decoded at the first. A place that reaches the second is left
    // out of training, and one that reaches the third becomes a positive.
    private static final double DECODED = 0.55;
    private static final double SUSPECTED = 0.8;
    private static final double SURE = 1;

    /** The assumed ratio of a new occurrence's score to a training example's, when no example can be held out. */
    private static final double UNSEEN_SHARE = 0.6;

    /**
     * The floor of {@link #level}. Examples that score less out of fold do not predict each other, and dividing by
     * their score would only magnify noise.
     */
    private static final double LEAST_LEVEL = 0.1;

    /**
     * A place whose log length is over this many standard deviations above the median may be several occurrences, so it
     * does not become a positive.
     */
    private static final double MOST_DEVIATIONS = 2;

    // The ridge penalty and the relative threshold of the high-recall template, blunt().
    private static final double HIGH_RECALL_PENALTY = 0.3;
    private static final double HIGH_RECALL_THRESHOLD = 0.6;

    // For suspicion(), which may lower SUSPECTED as far as the first of these. Each example in the range of scores that
    // this adds gains 1, and each known negative there costs the second. The third is the cost per unit of lowering.
    private static final double LEAST_SUSPECTED = 0.14;
    private static final double REFUSAL_WEIGHT = 2;
    private static final double EXAMPLES_PER_SHARE = 8;

    private final String label;
    private final LabelExclusion exclusion;
    private final Transcriber transcriber;
    private final Random random;
    private final int examples;
    private final long rejections;
    private final boolean holdsOut;
    private final IntervalDecoder decoder;
    private final List<FrameLabels> given;
    private final WarpFit warps;
    private final StillnessGate gate;

    /** Each clip's scores out of fold, once {@link #fit} has run. */
    private List<float[][]> heldOut = List.of();

    TemplateFit(String label, List<Clip> all, LabelExclusion exclusion, Transcriber transcriber, long seed) {
        this.label = label;
        this.exclusion = exclusion;
        this.transcriber = transcriber;
        random = new Random(seed);
        List<Clip> clips = all.stream()
                .filter(clip -> clip.origin() == null || clip.origin().label().equals(label))
                .toList();
        ClipFolds folds = new ClipFolds(label, clips);
        examples = folds.exampleLengths().length;
        rejections = clips.stream()
                .filter(clip -> clip.origin() == null)
                .flatMap(clip -> Clip.intervals(clip.rejections(), label::equals).stream()
                        .filter(r -> clip.core().contains(r.middle())))
                .count();
        holdsOut = folds.holdsOut();
        decoder = IntervalDecoder.fit(folds.exampleLengths());
        given = clips.stream()
                .map(clip -> FrameLabels.of(clip, label, exclusion, decoder, time -> folds.of(clip.wearer(), time)))
                .toList();
        warps = new WarpFit(label, clips, folds);
        gate = StillnessGate.fit(given);
    }

    SpotTemplate fit() {
        double penalty = LEAST_PENALTY + PENALTY_OF_ONE / (examples + rejections);
        WarpScorer warping = warps.without(NO_FOLD);
        List<float[][]> warped = outOfFold((clip, fold) -> warps.without(leftOut(fold))
                .fits(
                        clip.frames(),
                        List.of(clip.frames().stretch()),
                        clip.clip().content().downsampled(),
                        decoder));
        int rounds = given.stream().anyMatch(clip -> Arrays.asList(clip.kinds()).contains(FrameLabels.Kind.UNLABELLED))
                ? ROUNDS
                : ROUNDS - 1;
        List<FrameLabels> clips = given;
        for (int round = 1; true; round++) {
            FrameSample sample = FrameSample.of(clips, random);
            FrameRegression regression = new FrameRegression(
                    sample, FeatureSelection.of(sample, transcriber, span -> true), ClipFolds.COUNT);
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
                            given.get(c).clip().content().downsampled());
                }
            }
            if (round >= rounds) {
                heldOut = scores;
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
            double suspected = exclusionThreshold(scores);
            clips = Progress.NONE.map(given.size(), c -> relabelled(given.get(c), scores.get(c), suspected));
        }
    }

    /**
     * A high-recall template for exploration. It sees only the span at the frame itself, and its strong ridge penalty
     * keeps its weights near the difference of the class means. So it also finds variants of the movement that the
     * examples lack, which the real template has learned as negatives from unlabelled time.
     */
    SpotTemplate highRecall() {
        FrameSample sample = FrameSample.of(given, random);
        FrameScorer scorer = new FrameRegression(
                        sample,
                        FeatureSelection.of(sample, transcriber, span -> span == Timescale.HERE),
                        ClipFolds.COUNT)
                .without(NO_FOLD, HIGH_RECALL_PENALTY);
        double level = level(Progress.NONE.map(
                given.size(),
                c -> given.get(c).clip().origin() == null
                        ? scorer.scores(given.get(c).frames(), transcriber)
                        : new float[0][]));
        return new SpotTemplate(label, examples, decoder, scorer, level, WarpScorer.NONE, gate, HIGH_RECALL_THRESHOLD);
    }

    /**
     * The training data of the label's {@link SlotFilter}: the clips, with their examples and the template's
     * out-of-fold matches as occurrences. Call it after {@link #fit}.
     */
    SlotFilterFit slots(SpotTemplate template) {
        SlotFilterFit slots = new SlotFilterFit(transcriber.specs());
        for (int c = 0; c < given.size(); c++) {
            FrameLabels clip = given.get(c);
            List<Interval> found = new ArrayList<>(clip.clip().examples(label));
            if (heldOut.get(c).length > 0) {
                decoder.decode(heldOut.get(c), template.decodingThreshold())
                        .forEach(run -> found.add(clip.frames().interval(run.from(), run.to())));
            }
            slots.add(clip.clip(), Interval.union(found, -1e-6));
        }
        return slots;
    }

    private int leftOut(int fold) {
        return fold == 0 && !holdsOut ? NO_FOLD : fold;
    }

    /** Each clip's scores, each frame's from the fit that left out its fold. A synthetic clip gets an empty array. */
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

    /** The mean score of each of some intervals, such as the examples or the rejections. */
    private double[] scoresOf(Function<Clip, List<Interval>> verdicts, List<float[][]> scores) {
        DoubleArrayList means = new DoubleArrayList();
        for (int c = 0; c < given.size(); c++) {
            FrameLabels clip = given.get(c);
            for (Interval verdict : scores.get(c).length == 0 ? List.<Interval>of() : verdicts.apply(clip.clip())) {
                int from = clip.frames().border(verdict.start());
                int to = clip.frames().border(verdict.end());
                if (to > from && verdict.overlap(clip.clip().core()) > 0) {
                    means.add(decoder.meanScore(scores.get(c), from, to));
                }
            }
        }
        return means.toDoubleArray();
    }

    /** The score of a typical example: the median of the examples' mean scores. */
    private double level(List<float[][]> scores) {
        double[] means = scoresOf(clip -> clip.examples(label), scores);
        double median = means.length == 0 ? 1 : StatUtils.percentile(means, 50);
        return Math.max(LEAST_LEVEL, median * (holdsOut ? 1 : UNSEEN_SHARE));
    }

    /**
     * The score from which unlabelled places are left out of the next round. It is below {@link #SUSPECTED} when the
     * judged places with lower scores are mostly examples. Such examples are of a rare variant, which scores low
     * because its own unlabelled occurrences were used as negatives.
     */
    private double exclusionThreshold(List<float[][]> scores) {
        double[] accepted = scoresOf(clip -> clip.examples(label), scores);
        double[] refused = scoresOf(
                clip -> ListUtils.union(
                        Clip.intervals(clip.rejections(), label::equals),
                        Clip.intervals(clip.trials(), other -> exclusion.excludes(label, other))),
                scores);
        double best = SUSPECTED;
        double bestMerit = 0;
        for (double least = SUSPECTED; least >= LEAST_SUSPECTED; least -= 0.05) {
            double from = least;
            DoublePredicate weak = score -> score >= from && score < SUSPECTED;
            double merit = Arrays.stream(accepted).filter(weak).count()
                    - REFUSAL_WEIGHT * Arrays.stream(refused).filter(weak).count()
                    - EXAMPLES_PER_SHARE * (SUSPECTED - least);
            if (merit > bestMerit) {
                best = least;
                bestMerit = merit;
            }
        }
        return best;
    }

    /**
     * A clip's labels for the next round. They carry the scores for hard-negative mining, leave out the unlabelled
     * places that reach {@code suspected}, and add those that reach {@link #SURE} as positives.
     */
    private FrameLabels relabelled(FrameLabels clip, float[][] scores, double suspected) {
        FrameLabels next = clip.copy();
        if (scores.length == 0) {
            return next;
        }
        for (int f = 0; f < next.scores().length; f++) {
            next.scores()[f] = Math.max(0, Math.min(1, Math.max(scores[1][f], Math.max(scores[0][f], scores[2][f]))));
        }
        for (IntervalDecoder.Run run : decoder.decode(scores, DECODED * suspected / SUSPECTED)) {
            Interval place = clip.frames().interval(run.from(), run.to());
            if (run.score() >= suspected) {
                next.ignore(place);
            }
            long known = IntStream.range(run.from(), run.to())
                    .filter(f -> clip.kinds()[f].isKnown())
                    .count();
            if (run.score() >= SURE
                    && 3 * known < run.to() - run.from()
                    && Math.log(place.length() / decoder.usualSeconds()) <= MOST_DEVIATIONS * decoder.spread()) {
                next.mark(place, FrameLabels.Kind.PSEUDO_POSITIVE, decoder);
            }
        }
        return next;
    }
}
