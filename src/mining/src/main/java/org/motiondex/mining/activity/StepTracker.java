package org.motiondex.mining.activity;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Finds steps as peaks of the vertical acceleration, as Paraschiv-Ionescu and others (2019) do on the lower back. Among
 * the peaks, dynamic programming picks the chain that is strongest and keeps best to the local pace, as beat trackers
 * do (Ellis, 2007). So a second peak within one step, as a node on a leg gives, is skipped, and a bout that is too
 * short to show a rhythm is still found. The <em>pace</em> is the expected time of a step, in seconds.
 *
 * <p>The constants were set by trial on the mobilise-d, voisard-gait, hapt and tug-phone data, not by a systematic
 * search. Only 19 of their bouts are short and natural, so expect lower figures on other such data.
 */
final class StepTracker {
    private static final int RATE = (int) Acceleration.RATE;

    /**
     * The standard deviations of a difference-of-Gaussians filter, with {@link #COARSE_SECONDS}. It passes about 0.7 to
     * 3 Hz.
     */
    private static final double FINE_SECONDS = 0.055;

    private static final double COARSE_SECONDS = 0.3;

    /** The least height of a candidate peak after that filter, in g. */
    private static final double LEAST_HEIGHT = 0.025;

    /**
     * A peak's reward in the chain is its height divided by the local amplitude, less this. So a peak under this share
     * of the amplitude lowers the chain's sum.
     */
    private static final double LEAST_SHARE = 0.35;

    /** The least seconds between two chosen peaks: 250 steps a minute. */
    private static final double SHORTEST_STEP = 0.24;

    /** The pace that is assumed where no rhythm is near: 92 steps a minute. */
    private static final double USUAL_STEP = 0.65;

    /** Within a rhythm, a step costs this times the squared logarithm of the ratio of its time to the pace. */
    private static final double STRICT = 8;

    /** Takes the place of {@link #STRICT} where there is no rhythm. */
    private static final double LOOSE = 4;

    /** The cost of resuming the chain after a pause, and so the most that a long step can cost. */
    private static final double PAUSE = 1;

    /** Within a rhythm, the cost of a step of twice the pace, which means that one step left no peak. */
    private static final double MISSED_STEP_COST = 0.5;

    /**
     * The cosine of the largest tilt within 1.2 s. Where the node tilts further and there is no rhythm, a peak is taken
     * for a change of posture and dropped.
     */
    private static final double LEAST_UPRIGHTNESS = Math.cos(Math.toRadians(30));

    /** The pace is the median of the step times within this many seconds on either side. */
    private static final int PACE_REACH_SECONDS = 3;

    private final Acceleration signal;

    /** The band-passed vertical acceleration, in g. */
    private final double[] bandPassed;

    /** For each second, the step time by the autocorrelation of the 4 s around it, or NaN when there is none. */
    private final double[] rhythms;

    /** For each second, the median of the nearby {@link #rhythms}, or NaN when fewer than two of them are known. */
    private final double[] paces;

    private StepTracker(Acceleration signal) {
        this.signal = signal;
        bandPassed = Acceleration.smoothed(signal.vertical(), FINE_SECONDS);
        double[] coarse = Acceleration.smoothed(signal.vertical(), COARSE_SECONDS);
        Arrays.setAll(bandPassed, i -> bandPassed[i] - coarse[i]);
        rhythms = IntStream.rangeClosed(0, signal.length() / RATE)
                .mapToDouble(s -> Autocorrelation.of(
                                signal,
                                Math.max(0, (2 * s - 3) * RATE / 2),
                                Math.min(signal.length(), (2 * s + 5) * RATE / 2),
                                2)
                        .step())
                .toArray();
        paces = IntStream.range(0, rhythms.length).mapToDouble(this::pace).toArray();
    }

    static List<Step> steps(Acceleration signal) {
        return signal.length() < 2 * RATE ? List.of() : new StepTracker(signal).steps();
    }

    /** The position of a peak between samples, by the parabola through it and its neighbours. */
    static double interpolatedPeak(double[] values, int peak) {
        return peak
                + (values[peak + 1] - values[peak - 1])
                        / (2 * (2 * values[peak] - values[peak - 1] - values[peak + 1]));
    }

    private double pace(int second) {
        double[] near = Arrays.stream(
                        rhythms,
                        Math.max(0, second - PACE_REACH_SECONDS),
                        Math.min(rhythms.length, second + PACE_REACH_SECONDS + 1))
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        return near.length < 2 ? Double.NaN : near[(near.length - 1) / 2];
    }

    private boolean isRhythmic(int sample) {
        return Double.isFinite(rhythms[sample / RATE]) && Double.isFinite(paces[sample / RATE]);
    }

    private List<Step> steps() {
        double[] smooth = Acceleration.smoothed(signal.vertical(), 0.03);
        List<Step> steps = new ArrayList<>();
        for (int peak : chain(peaks())) {
            int steepest = IntStream.rangeClosed(Math.max(1, peak - RATE / 5), peak)
                    .reduce((a, b) -> smooth[a + 1] - smooth[a - 1] >= smooth[b + 1] - smooth[b - 1] ? a : b)
                    .orElse(peak);
            Step step = new Step(
                    time(steepest), time(interpolatedPeak(bandPassed, peak)), bandPassed[peak], isRhythmic(peak));
            Step last = steps.isEmpty() ? step : steps.get(steps.size() - 1);
            double paced = (step.peak() - last.peak()) / paces[peak / RATE];
            // After about twice the pace, insert the missed step halfway. A node on one leg may not register the other
            // leg's step, and one on the trunk may miss a step in a turn.
            if (paced > 1.7 && paced < 2.4) {
                steps.add(new Step(
                        (last.contact() + step.contact()) / 2,
                        (last.peak() + step.peak()) / 2,
                        (last.height() + step.height()) / 2,
                        step.rhythmic()));
            }
            steps.add(step);
        }
        return steps;
    }

    private double time(double sample) {
        return signal.start() + sample / RATE;
    }

    private int[] peaks() {
        double[][] up = Acceleration.directions(signal.axes(), COARSE_SECONDS);
        IntPredicate upright = i -> Arrays.stream(up)
                        .mapToDouble(axis ->
                                axis[Math.max(0, i - 3 * RATE / 5)] * axis[Math.min(axis.length - 1, i + 3 * RATE / 5)])
                        .sum()
                > LEAST_UPRIGHTNESS;
        return IntStream.range(1, bandPassed.length - 1)
                .filter(i -> bandPassed[i] > LEAST_HEIGHT
                        && bandPassed[i] > bandPassed[i - 1]
                        && bandPassed[i] >= bandPassed[i + 1])
                .filter(i -> !signal.hasGravity() || isRhythmic(i) || upright.test(i))
                .toArray();
    }

    /** The sequence of peaks with the highest sum of rewards less the costs of its steps and pauses. */
    private Deque<Integer> chain(int[] peaks) {
        double[] power = Acceleration.smoothed(
                Arrays.stream(bandPassed).map(value -> value * value).toArray(), 1);
        // Position 0 stands for the start, and k + 1 for peak k.
        double[] sums = new double[peaks.length + 1];
        int[] before = new int[peaks.length + 1];
        int beforePause = 0;
        int reachable = 1;
        int best = 0;
        for (int k = 1; k <= peaks.length; k++) {
            int peak = peaks[k - 1];
            double pace = Double.isFinite(paces[peak / RATE]) ? paces[peak / RATE] : USUAL_STEP;
            double strictness = isRhythmic(peak) ? STRICT : LOOSE;
            for (; reachable < k && peak - peaks[reachable - 1] > 2.4 * pace * RATE; reachable++) {
                beforePause = sums[reachable] > sums[beforePause] ? reachable : beforePause;
            }
            sums[k] = sums[beforePause] - PAUSE;
            before[k] = beforePause;
            for (int j = reachable; j < k && peak - peaks[j - 1] > SHORTEST_STEP * RATE; j++) {
                double off = Math.log((peak - peaks[j - 1]) / (pace * RATE));
                double longest = isRhythmic(peak)
                        ? Math.min(PAUSE, MISSED_STEP_COST + STRICT * Math.pow(off - Math.log(2), 2))
                        : PAUSE;
                double sum = sums[j] - Math.min(off > 0 ? longest : Double.MAX_VALUE, strictness * off * off);
                if (sum > sums[k]) {
                    sums[k] = sum;
                    before[k] = j;
                }
            }
            sums[k] += Math.min(1.5, bandPassed[peak] / Math.sqrt(2 * Math.max(1e-12, power[peak]))) - LEAST_SHARE;
            best = sums[k] > sums[best] ? k : best;
        }
        Deque<Integer> chain = new ArrayDeque<>();
        for (int k = best; k > 0; k = before[k]) {
            chain.addFirst(peaks[k - 1]);
        }
        return chain;
    }
}
