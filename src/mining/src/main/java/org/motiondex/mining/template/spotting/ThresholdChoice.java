package org.motiondex.mining.template.spotting;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.motiondex.mining.Progress;
import org.motiondex.mining.math.Vectors;
import org.motiondex.mining.signal.Interval;

/**
 * Chooses a template's threshold from out-of-fold scores, by a blend of two criteria. The first is the expected
 * F-score, which dominates when many low-scoring places have verdicts. The second is the squared recall divided by the
 * time matched. It behaves like precision times recall but needs no negatives, so it suits positive-unlabelled data
 * (Lee and Liu, 2003). Scores and thresholds are relative, as {@link SpotTemplate} defines.
 *
 * <p>The constants were set by trial on the continuous data sets of docs/measurements.md, not by a systematic search.
 *
 * @param heldOut whether the examples' scores come from fits that did not see them
 */
record ThresholdChoice(
        String label,
        IntervalDecoder decoder,
        List<FrameLabels> clips,
        List<float[][]> scores,
        int examples,
        boolean heldOut) {
    // The grid of thresholds: STEPS of them, from 0.25 to 1.4. Only the first CHOICES, up to 0.9, may be chosen. The
    // higher ones are evaluated for the smoothing over thresholds.
    private static final double STEP = 0.05;
    private static final int LOWEST_STEP = 5;
    private static final int CHOICES = 14;
    private static final int STEPS = 24;

    /**
     * Only this many of the lowest thresholds may be chosen, plus two for each example. A few examples may all be
     * clearer than most occurrences, and would then favour a threshold that only they reach.
     */
    private static final int CHOICES_OF_NONE = 4;

    // A quadratic penalty pulls the threshold towards USUAL. Its strength is PULL + PULL_OF_ONE / examples^2, since the
    // scores of two or three examples say little.
    private static final double USUAL = 0.5;
    private static final double PULL = 0.15;
    private static final double PULL_OF_ONE = 10;

    /**
     * The threshold when the examples cover over 95% of the frames. False matches cannot be observed then, so the
     * lowest threshold would always win.
     */
    private static final double UNOPPOSED = 0.55;

    // The prior for the recall: scores of new occurrences are normal with this mean and standard deviation. It counts
    // as PRIOR_EXAMPLES examples.
    private static final double USUAL_SCORE = 0.9;
    private static final double SCORE_DEVIATION = 0.25;
    private static final double PRIOR_EXAMPLES = 3;

    /**
     * The standard deviation of the Gaussian that smooths the recall over thresholds, with one example. It shrinks with
     * the fourth root of the number of examples. The F-score is smoothed with half of it.
     */
    private static final double WIDTH = 0.25;

    /**
     * The number of informative verdicts at which the two criteria weigh the same. Informative are the known false
     * matches at the lowest threshold, and the weak examples.
     */
    private static final double TRUSTED_VERDICTS = 5;

    // A weak example is found at the lowest threshold but not at this step, which is 0.75. The first WEAK_BY_CHANCE of
    // them are expected anyway, and do not count.
    private static final int WEAK_STEP = 10;
    private static final double WEAK_BY_CHANCE = 3;

    // The prior for the chance that a match is right: a logistic function of its score, with this midpoint and this
    // scale. It counts as one verdict.
    private static final double PRIOR_MIDDLE = 0.65;
    private static final double PRIOR_SLOPE = 0.12;

    /** The standard deviation, in score, of the Gaussian kernel by which {@link #precision} weighs judged matches. */
    private static final double PRECISION_WIDTH = 0.12;

    /** The weight of a false match in a rival label's time. It is low because the rival will suppress most of them. */
    private static final double RIVAL_WEIGHT = 0.3;

    /** The least intersection over union at which a match finds an example, as in docs/measurements.md. */
    private static final double LEAST_OVERLAP = 0.3;

    /** The counts behind an F-score, of events or of frames. */
    private static final class Tally {
        // Known from verdicts: all positives, true positives and false positives.
        double present;
        double found;
        double mistaken;

        // The same three counts as expected values for the unlabelled time.
        double expectedPositives;
        double expectedTruePositives;
        double expectedFalsePositives;

        void add(double right, double wrong) {
            expectedTruePositives += right;
            expectedFalsePositives += wrong;
        }

        /** Half the F-score. */
        double agreement() {
            return (found + expectedTruePositives)
                    / Math.max(
                            1,
                            present
                                    + expectedPositives
                                    + found
                                    + expectedTruePositives
                                    + mistaken
                                    + expectedFalsePositives);
        }
    }

    /** The matches at one threshold, counted as events and as frames. */
    private static final class Outcome {
        final Tally events = new Tally();
        final Tally frames = new Tally();
        double matchedFrames;
        final List<Match> matches = new ArrayList<>();
    }

    /** A match, with the fractions of it that are known to be right, known to be wrong, and unlabelled. */
    private record Match(double score, int frames, double right, double wrong, double unlabelled) {}

    /** The chance that an unlabelled match with this score is right, by kernel regression over the judged matches. */
    private static double precision(double score, List<Match> judged) {
        double right = 1 / (1 + Math.exp((PRIOR_MIDDLE - score) / PRIOR_SLOPE));
        double all = 1;
        for (Match match : judged) {
            double weight = Math.exp(-Math.pow((match.score - score) / PRECISION_WIDTH, 2) / 2);
            right += weight * match.right;
            all += weight * (match.right + match.wrong);
        }
        return right / all;
    }

    /**
     * Adds the unlabelled matches to the tallies, each as right with its {@link #precision} and as wrong otherwise. The
     * unlabelled positives are estimated as the most that any threshold is expected to find.
     */
    private static void addUnlabelled(List<Outcome> outcomes) {
        Outcome lowest = outcomes.get(0);
        List<Match> judged =
                lowest.matches.stream().filter(match -> match.unlabelled < 1).toList();
        double[] chances = IntStream.rangeClosed(0, 2 * STEPS)
                .mapToDouble(step -> precision(step * STEP, judged))
                .toArray();
        for (Outcome outcome : outcomes) {
            for (Match match : outcome.matches) {
                double chance = chances[(int) Math.max(0, Math.min(2 * STEPS, Math.round(match.score / STEP)))];
                double share = match.unlabelled;
                outcome.events.add(share * chance, share * (1 - chance));
                outcome.frames.add(share * match.frames * chance, share * match.frames * (1 - chance));
            }
        }
        double events = outcomes.stream()
                .mapToDouble(o -> o.events.expectedTruePositives)
                .max()
                .orElse(0);
        double frames = outcomes.stream()
                .mapToDouble(o -> o.frames.expectedTruePositives)
                .max()
                .orElse(0);
        for (Outcome outcome : outcomes) {
            outcome.events.expectedPositives = events;
            outcome.frames.expectedPositives = frames;
        }
    }

    double best() {
        if (recordedFrames(kind -> kind != FrameLabels.Kind.EXAMPLE) < 0.05 * recordedFrames(kind -> true)) {
            return UNOPPOSED;
        }
        List<Outcome> outcomes = Progress.NONE.map(STEPS, step -> outcome(threshold(step)));
        addUnlabelled(outcomes);
        double width = WIDTH / Math.pow(examples, 0.25);
        double weakExamples = outcomes.get(0).events.found - outcomes.get(WEAK_STEP).events.found;
        double verdicts = outcomes.get(0).events.mistaken + Math.max(0, weakExamples - WEAK_BY_CHANCE);
        double trust = verdicts / (verdicts + TRUSTED_VERDICTS);
        double seen = heldOut ? examples : 0;
        float[] merits = new float[Math.min(CHOICES, CHOICES_OF_NONE + 2 * examples)];
        for (int step = 0; step < merits.length; step++) {
            double recall = (seen * smoothed(outcomes, step, width, o -> o.frames.found / Math.max(1, o.frames.present))
                            + PRIOR_EXAMPLES
                                    * (1
                                            - new NormalDistribution(null, USUAL_SCORE, SCORE_DEVIATION)
                                                    .cumulativeProbability(threshold(step))))
                    / (seen + PRIOR_EXAMPLES);
            double logMatched = smoothed(outcomes, step, STEP, o -> Math.log1p(o.matchedFrames));
            double agreement = smoothed(outcomes, step, width / 2, o -> o.events.agreement() + o.frames.agreement());
            merits[step] = (float) ((1 - trust) * (Math.log(recall) - logMatched / 2)
                    + trust * Math.log(agreement + 1e-3)
                    - (PULL + PULL_OF_ONE / examples / examples) * Math.pow(threshold(step) - USUAL, 2));
        }
        return threshold(Vectors.highest(merits));
    }

    private int recordedFrames(Predicate<FrameLabels.Kind> kinds) {
        return clips.stream()
                .filter(clip -> clip.clip().origin() == null)
                .mapToInt(clip -> count(clip, 0, clip.frames().count(), kinds))
                .sum();
    }

    private static double threshold(int step) {
        return (LOWEST_STEP + step) * STEP;
    }

    private static double smoothed(List<Outcome> outcomes, int step, double width, ToDoubleFunction<Outcome> value) {
        double sum = 0;
        double total = 0;
        for (int other = step - STEPS; other <= step + STEPS; other++) {
            double weight = Math.exp(-Math.pow((other - step) * STEP / width, 2) / 2);
            sum += weight * value.applyAsDouble(outcomes.get(Math.max(0, Math.min(STEPS - 1, other))));
            total += weight;
        }
        return sum / total;
    }

    private Outcome outcome(double threshold) {
        Outcome outcome = new Outcome();
        for (int c = 0; c < clips.size(); c++) {
            if (scores.get(c).length > 0) {
                tally(clips.get(c), decoder.decode(scores.get(c), threshold), outcome);
            }
        }
        return outcome;
    }

    private void tally(FrameLabels clip, List<IntervalDecoder.Run> runs, Outcome outcome) {
        Interval core = clip.clip().core();
        List<Interval> left = new ArrayList<>(clip.clip().examples(label).stream()
                .map(e -> e.within(clip.clip().stretch()))
                .toList());
        outcome.events.present +=
                left.stream().filter(example -> core.contains(example.middle())).count();
        outcome.frames.present += count(clip, 0, clip.frames().count(), kind -> kind == FrameLabels.Kind.EXAMPLE);
        for (IntervalDecoder.Run run : runs) {
            Interval match = clip.frames().interval(run.from(), run.to());
            Interval example = left.stream()
                    .filter(e -> e.intersectionOverUnion(match) >= LEAST_OVERLAP)
                    .findFirst()
                    .orElse(null);
            int right = count(clip, run.from(), run.to(), kind -> kind == FrameLabels.Kind.EXAMPLE);
            double known = count(clip, run.from(), run.to(), FrameLabels.Kind::isKnown)
                    - (1 - RIVAL_WEIGHT) * count(clip, run.from(), run.to(), kind -> kind == FrameLabels.Kind.RIVAL);
            if (example != null) {
                left.remove(example);
                outcome.events.found += core.contains(example.middle()) ? 1 : 0;
            } else {
                outcome.events.mistaken += known / (run.to() - run.from());
            }
            int frames = count(clip, run.from(), run.to(), kind -> true);
            double length = run.to() - run.from();
            outcome.matches.add(
                    example != null
                            ? new Match(run.score(), frames, frames / length, 0, 0)
                            : new Match(
                                    run.score(),
                                    frames,
                                    right / length,
                                    (known - right) / length,
                                    count(clip, run.from(), run.to(), kind -> !kind.isKnown()) / length));
            outcome.matchedFrames += frames;
            outcome.frames.found += right;
            outcome.frames.mistaken += known - right;
        }
    }

    /** Counts frames only in the clip's core, since its context may be the core of another clip. */
    private static int count(FrameLabels clip, int from, int to, Predicate<FrameLabels.Kind> kinds) {
        int count = 0;
        for (int f = Math.max(from, clip.coreStart()); f < Math.min(to, clip.coreEnd()); f++) {
            count += kinds.test(clip.kinds()[f]) ? 1 : 0;
        }
        return count;
    }
}
