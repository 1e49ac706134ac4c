package org.motiondex.mining.activity;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.motiondex.mining.signal.Channel;
import org.motiondex.mining.signal.Interval;
import org.motiondex.mining.signal.Moments;
import org.motiondex.mining.signal.Signal;
import org.motiondex.mining.signal.SignalSource;

/** Statistics of one accelerometer for each minute from a recording's start, in g. A minute without samples is NaN. */
final class MinuteEpochs {
    /** Bounds the samples that are in memory at once. */
    private static final int MINUTES_PER_READ = 20;

    // The non-wear rule of van Hees and others (2013), with the standard deviation that GGIR uses. A node is not worn
    // when, over an hour, two axes have a standard deviation under 13 mg, or two have a range under 50 mg.
    private static final int WINDOW_MINUTES = 60;
    private static final double STILL_DEVIATION = 0.013;
    private static final double STILL_RANGE = 0.05;
    private static final int STILL_AXES = 2;

    private final float[] enmo;
    private final float[][] means;
    private final float[][] variances;
    private final float[][] lowest;
    private final float[][] highest;

    /** Takes a sensor in m/s^2. */
    MinuteEpochs(SignalSource source, String sensor) {
        int count = (int) Math.ceil(source.span().end() / 60);
        enmo = unknown(count);
        means = new float[][] {unknown(count), unknown(count), unknown(count)};
        variances = new float[3][count];
        lowest = new float[3][count];
        highest = new float[3][count];
        double seconds = 60.0 * MINUTES_PER_READ;
        source.covered().stream()
                .flatMapToInt(
                        run -> IntStream.range((int) (run.start() / seconds), (int) Math.ceil(run.end() / seconds)))
                .distinct()
                .forEach(block -> {
                    Signal signal = source.read(
                            new Interval(block * seconds, (block + 1) * seconds),
                            name -> Channel.sensorOf(name).equals(sensor));
                    for (int minute = block * MINUTES_PER_READ;
                            minute < Math.min(count, (block + 1) * MINUTES_PER_READ);
                            minute++) {
                        add(
                                minute,
                                signal.read(new Interval(60.0 * minute, 60.0 * (minute + 1)))
                                        .axes(sensor));
                    }
                });
    }

    private static float[] unknown(int count) {
        float[] values = new float[count];
        Arrays.fill(values, Float.NaN);
        return values;
    }

    private void add(int minute, List<Channel> axes) {
        float[][] values =
                axes.stream().map(axis -> axis.valuesOnGridOf(axes.get(0))).toArray(float[][]::new);
        double sum = 0;
        int count = 0;
        for (int i = 0; i < values[0].length; i++) {
            double norm =
                    Math.sqrt(values[0][i] * values[0][i] + values[1][i] * values[1][i] + values[2][i] * values[2][i])
                            / Gait.GRAVITY;
            sum += norm > 1 ? norm - 1 : 0;
            count += Double.isNaN(norm) ? 0 : 1;
        }
        if (count < 2) {
            return;
        }
        enmo[minute] = (float) (sum / count);
        for (int a = 0; a < 3; a++) {
            Moments moments = Moments.of(values[a]);
            float low = Float.POSITIVE_INFINITY;
            float high = Float.NEGATIVE_INFINITY;
            for (float value : values[a]) {
                low = value < low ? value : low;
                high = value > high ? value : high;
            }
            means[a][minute] = (float) (moments.mean() / Gait.GRAVITY);
            variances[a][minute] = (float) (moments.variance() / (Gait.GRAVITY * Gait.GRAVITY));
            lowest[a][minute] = (float) (low / Gait.GRAVITY);
            highest[a][minute] = (float) (high / Gait.GRAVITY);
        }
    }

    /**
     * Each minute's ENMO (Euclidean norm minus one): the mean of the norm less 1 g, with negative values taken as 0.
     */
    float[] enmo() {
        return enmo;
    }

    /**
     * The non-wear intervals: the union of all windows that meet the rule, at steps of one minute. Each interval is
     * then trimmed of the minutes at its ends that do not meet the rule by themselves.
     */
    List<Interval> notWorn() {
        BitSet minutes = new BitSet();
        for (int from = 0; from + WINDOW_MINUTES <= enmo.length; from++) {
            if (isStill(from, from + WINDOW_MINUTES)) {
                minutes.set(from, from + WINDOW_MINUTES);
            }
        }
        List<Interval> stretches = new ArrayList<>();
        for (int from = minutes.nextSetBit(0); from >= 0; from = minutes.nextSetBit(minutes.nextClearBit(from))) {
            IntSummaryStatistics still = IntStream.range(from, minutes.nextClearBit(from))
                    .filter(minute -> isStill(minute, minute + 1))
                    .summaryStatistics();
            if (still.getCount() > 0) {
                stretches.add(new Interval(60.0 * still.getMin(), 60.0 * (still.getMax() + 1)));
            }
        }
        return stretches;
    }

    /** Whether the minutes {@code [from, to)} meet the non-wear rule. At least half of them must have samples. */
    private boolean isStill(int from, int to) {
        int calm = 0;
        int narrow = 0;
        for (int a = 0; a < 3; a++) {
            Moments all = Moments.NONE;
            float low = Float.POSITIVE_INFINITY;
            float high = Float.NEGATIVE_INFINITY;
            for (int minute = from; minute < to; minute++) {
                if (!Float.isNaN(means[a][minute])) {
                    all = all.plus(new Moments(1, means[a][minute], variances[a][minute]));
                    low = Math.min(low, lowest[a][minute]);
                    high = Math.max(high, highest[a][minute]);
                }
            }
            if (2 * all.count() < to - from) {
                return false;
            }
            calm += all.deviation() < STILL_DEVIATION ? 1 : 0;
            narrow += high - low < STILL_RANGE ? 1 : 0;
        }
        return Math.max(calm, narrow) >= STILL_AXES;
    }
}
