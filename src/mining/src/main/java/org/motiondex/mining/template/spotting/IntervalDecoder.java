package org.motiondex.mining.template.spotting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.motiondex.mining.codec.Decoder;
import org.motiondex.mining.codec.Encoder;

/**
 * Turns frame scores into intervals by semi-Markov decoding. Of all sets of intervals that do not overlap, it finds the
 * one that maximises the sum over their frames of score minus threshold, minus a penalty for each interval: its
 * <em>price</em>.
 *
 * <p>An interval takes the scores of the opening, middle and closing part in that order, which separates repetitions
 * that follow without a pause. Its price comes from a log-normal model of the label's length. From four units on, the
 * price grows only linearly with the length, so an episode may last any time.
 *
 * <p>The constants were set by trial on the continuous data sets of docs/measurements.md, not by a systematic search.
 *
 * @param usualSeconds the median length of the label's examples
 * @param spread the standard deviation of the logarithm of their lengths
 * @param longestSeconds the length of the longest example
 */
record IntervalDecoder(Timescale timescale, double usualSeconds, double spread, double longestSeconds) {
    // The prior for the spread, and how many examples it counts as.
    private static final double PRIOR_SPREAD = 0.35;
    private static final double PRIOR_EXAMPLES = 3;

    // A label whose median length is over EPISODE_SECONDS is an episode, and gets a spread of at least EPISODE_SPREAD.
    // Its examples' lengths were set by a study's protocol, and say little about the movement.
    private static final double EPISODE_SECONDS = 12;
    private static final double EPISODE_SPREAD = 0.7;

    /**
     * Multiplies the price per frame of a long interval when every example is shorter than {@link #EPISODE_SECONDS}.
     * Such an interval is more likely several repetitions.
     */
    private static final double UNSEEN_LENGTH_FACTOR = 4;

    // The fixed price of an interval, and the price per squared z-score of its log length. A price of 1 is the score
    // that a typical example sums to over one unit of the timescale.
    private static final double PRICE = 0.03;
    private static final double PRICE_PER_SQUARED_DEVIATION = 0.03;

    /** The longest opening or closing part, in units. */
    private static final double EDGE = 0.67;

    /** Frames {@code [from, to)} with their mean score. */
    record Run(int from, int to, double score) {}

    static IntervalDecoder fit(double[] lengths) {
        double usual = StatUtils.percentile(lengths, 50);
        double squares = Arrays.stream(lengths)
                .map(length -> Math.pow(Math.log(length / usual), 2))
                .sum();
        double spread = Math.sqrt(
                (squares + PRIOR_EXAMPLES * PRIOR_SPREAD * PRIOR_SPREAD) / (lengths.length - 1 + PRIOR_EXAMPLES));
        return new IntervalDecoder(
                Timescale.of(usual),
                usual,
                usual > EPISODE_SECONDS ? Math.max(spread, EPISODE_SPREAD) : spread,
                StatUtils.max(lengths));
    }

    /** The frames in an interval's opening part, and equally in its closing part: a third, up to {@link #EDGE}. */
    int edge(int frames) {
        return Math.min((frames + 1) / 3, (int) (timescale.unitFrames() * EDGE));
    }

    /** The part that a frame of an interval lies in. */
    int part(int frame, int frames) {
        return frame < edge(frames) ? 0 : frame < frames - edge(frames) ? 1 : 2;
    }

    double price(int frames) {
        double deviations =
                Math.log(frames * timescale.hop() / Math.min(usualSeconds, longest() * timescale.hop())) / spread;
        return timescale.unitFrames() * PRICE
                + (frames < longest()
                        ? timescale.unitFrames() * PRICE_PER_SQUARED_DEVIATION * deviations * deviations
                        : frames * slope());
    }

    /** The price of each frame of a long interval. It is 0 for a label that is usually long. */
    private double slope() {
        double deviations = Math.max(0, Math.log(longest() * timescale.hop() / usualSeconds) / spread);
        double surprise = longestSeconds < EPISODE_SECONDS ? UNSEEN_LENGTH_FACTOR : 1;
        return surprise * timescale.unitFrames() * PRICE_PER_SQUARED_DEVIATION * deviations * deviations / longest();
    }

    /** The length, in frames, from which the price grows linearly: four units. */
    private int longest() {
        return 4 * timescale.unitFrames();
    }

    double meanScore(float[][] scores, int from, int to) {
        double sum = 0;
        for (int f = from; f < to; f++) {
            sum += scores[part(f - from, to - from)][f];
        }
        return sum / Math.max(1, to - from);
    }

    /** The best intervals, in order of time. The scores must be relative ones, on which a typical example has 1. */
    List<Run> decode(float[][] scores, double threshold) {
        int count = scores[0].length;
        double[][] sums = new double[FrameScorer.PARTS][count + 1];
        for (int part = 0; part < sums.length; part++) {
            for (int f = 0; f < count; f++) {
                sums[part][f + 1] = sums[part][f] + scores[part][f] - threshold;
            }
        }
        int longest = longest();
        double[] prices =
                IntStream.rangeClosed(0, longest).mapToDouble(this::price).toArray();
        int[] edges = IntStream.rangeClosed(0, longest).map(this::edge).toArray();
        double[] best = new double[count + 1];
        int[] starts = new int[count + 1];
        // The price of a long interval is linear in its length, so the best start does not depend on the end. Keep only
        // the best start so far.
        int longStart = 0;
        double slope = slope();
        // An upper bound on the sum of any interval that ends at this frame (Kadane's algorithm over each frame's best
        // part). Where it does not exceed the least price, no interval is tried.
        double most = 0;
        double leastPrice = timescale.unitFrames() * PRICE;
        for (int to = 1; to <= count; to++) {
            best[to] = best[to - 1];
            starts[to] = -1;
            most = Math.max(0, most)
                    + Math.max(scores[0][to - 1], Math.max(scores[1][to - 1], scores[2][to - 1]))
                    - threshold;
            int latest = to - longest;
            if (latest > 0
                    && best[latest] + opening(sums, latest, edges[longest]) + slope * latest
                            > best[longStart] + opening(sums, longStart, edges[longest]) + slope * longStart) {
                longStart = latest;
            }
            for (int frames = 2, tried = most > leastPrice ? Math.min(to, longest) : 0; frames <= tried; frames++) {
                int from = frames == longest ? longStart : to - frames;
                int edge = edges[frames];
                double total = best[from]
                        + opening(sums, from, edge)
                        + sums[1][to - edge]
                        + sums[2][to]
                        - sums[2][to - edge]
                        - prices[frames]
                        - slope * (to - from - frames);
                if (total > best[to]) {
                    best[to] = total;
                    starts[to] = from;
                }
            }
        }
        List<Run> runs = new ArrayList<>();
        for (int to = count; to > 0; to = starts[to] < 0 ? to - 1 : starts[to]) {
            if (starts[to] >= 0) {
                runs.add(new Run(starts[to], to, meanScore(scores, starts[to], to)));
            }
        }
        Collections.reverse(runs);
        return runs;
    }

    /** The terms of an interval's sum that depend on its start. */
    private static double opening(double[][] sums, int from, int edge) {
        return sums[0][from + edge] - sums[0][from] - sums[1][from + edge];
    }

    void write(Encoder out) {
        out.real(timescale.hop());
        out.integer(timescale.half());
        out.real(usualSeconds);
        out.real(spread);
        out.real(longestSeconds);
    }

    static IntervalDecoder read(Decoder in) {
        return new IntervalDecoder(new Timescale(in.real(), in.integer()), in.real(), in.real(), in.real());
    }
}
