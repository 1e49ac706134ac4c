package org.motiondex.mining.activity;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The autocovariance of some seconds of acceleration, which gives the time and the regularity of the steps.
 *
 * <p>The thresholds, including those inside the methods, were set by trial, with the gait scores in
 * docs/measurements.md in view, not by a systematic search.
 *
 * @param rate lags a second
 * @param total the autocovariance at each lag, summed over the axes, so it does not depend on the node's orientation
 * @param vertical the autocovariance of the vertical acceleration alone
 */
record Autocorrelation(double rate, double[] total, double[] vertical) {
    // The range of the periods that are looked for, in seconds: from a step at 250 steps a minute to a stride at 50.
    private static final double SHORTEST_STEP = 0.24;
    private static final double LONGEST_STRIDE = 2.4;

    /** In g squared, summed over the axes. A window with less variance is still, and gets no lags. */
    private static final double LEAST_VARIANCE = 0.001;

    /** The autocorrelation from which a window counts as rhythmic. */
    private static final double LEAST_CORRELATION = 0.4;

    /** A period of fewer seconds is always a step: as a stride it would mean over 218 steps a minute. */
    private static final double SURELY_STEP = 0.55;

    /** A period of more seconds is a step only on strong evidence: as a step it means under 73 steps a minute. */
    private static final double LIKELY_STRIDE = 0.82;

    /** Uses the samples {@code [from, to)}, downsampled by averaging each {@code merged} of them. */
    static Autocorrelation of(Acceleration signal, int from, int to, int merged) {
        int count = (to - from) / merged;
        double rate = Acceleration.RATE / merged;
        double[][] axes = new double[3][];
        for (int a = 0; a < 3; a++) {
            axes[a] = means(signal.axes()[a], from, count, merged);
            centre(axes[a]);
        }
        double[] upward = means(signal.vertical(), from, count, merged);
        centre(upward);
        double variance =
                Arrays.stream(axes).mapToDouble(axis -> covariance(axis, 0)).sum();
        int lags = variance < LEAST_VARIANCE ? 0 : (int) Math.min(1.1 * LONGEST_STRIDE * rate, 0.65 * count);
        double[] total = new double[lags];
        double[] vertical = new double[lags];
        Arrays.setAll(total, lag -> covariance(axes[0], lag) + covariance(axes[1], lag) + covariance(axes[2], lag));
        Arrays.setAll(vertical, lag -> covariance(upward, lag));
        return new Autocorrelation(rate, total, vertical);
    }

    private static double[] means(double[] values, int from, int count, int merged) {
        double[] means = new double[count];
        for (int i = 0; i < count * merged; i++) {
            means[i / merged] += values[from + i] / merged;
        }
        return means;
    }

    private static void centre(double[] values) {
        double mean = Arrays.stream(values).average().orElse(0);
        Arrays.setAll(values, i -> values[i] - mean);
    }

    private static double covariance(double[] values, int lag) {
        double sum = 0;
        for (int i = lag; i < values.length; i++) {
            sum += values[i] * values[i - lag];
        }
        return sum / Math.max(1, values.length - lag);
    }

    /** The highest vertical autocorrelation at a lag within 8% of the given one; zero when there is no such lag. */
    double regularity(double seconds) {
        return IntStream.rangeClosed((int) Math.round(0.92 * seconds * rate), Math.min(vertical.length - 1, (int)
                        Math.round(1.08 * seconds * rate)))
                .mapToDouble(lag -> vertical[lag] / (vertical[0] + 1e-12))
                .max()
                .orElse(0);
    }

    /**
     * The seconds of one step, or NaN when the window is not periodic like a walk. The period is the first peak that
     * reaches three quarters of the highest. It is then judged to be either a step or a stride of two steps.
     */
    double step() {
        int[] peaks = peaks();
        double best = Arrays.stream(peaks).mapToDouble(lag -> total[lag]).max().orElse(0);
        if (best <= 0 || best < LEAST_CORRELATION * total[0]) {
            return Double.NaN;
        }
        int first = Arrays.stream(peaks)
                .filter(lag -> total[lag] > 0.75 * best)
                .findFirst()
                .orElseThrow();
        double period = StepTracker.interpolatedPeak(total, first) / rate;
        // Left and right steps differ, so the correlation is higher at a stride than at a step. A higher peak at twice
        // the period therefore suggests that the period is a step.
        boolean twiceIsBetter = Arrays.stream(peaks)
                .anyMatch(
                        lag -> Math.abs(lag - 2 * first) <= 0.2 * first && total[lag] > total[first] + 0.03 * total[0]);
        // The period looks like a stride when the vertical also repeats at half of it, or has little of the variance.
        boolean holdsTwoSteps = regularity(period / 2) > 0.1 || vertical[0] < 0.4 * total[0];
        boolean isStep = period < LIKELY_STRIDE
                ? period < SURELY_STEP || twiceIsBetter || !holdsTwoSteps
                : !holdsTwoSteps && vertical[0] > 0.5 * total[0] && period < LONGEST_STRIDE / 2;
        return isStep ? period : period / 2;
    }

    /**
     * The lags of the peaks that rise well above the lowest value before them. That excludes a slow change of posture,
     * whose autocorrelation is high at short lags but has no trough.
     */
    private int[] peaks() {
        IntStream.Builder peaks = IntStream.builder();
        double lowest = Double.POSITIVE_INFINITY;
        for (int lag = 1; lag < Math.min(total.length - 1, LONGEST_STRIDE * rate); lag++) {
            lowest = Math.min(lowest, total[lag]);
            if (lag >= SHORTEST_STEP * rate
                    && total[lag] > total[lag - 1]
                    && total[lag] >= total[lag + 1]
                    && total[lag] - lowest > 0.35 * total[0]) {
                peaks.add(lag);
            }
        }
        return peaks.build().toArray();
    }
}
