package org.motiondex.mining.signal;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Divides a recording into action and rest, after Guenterberg, Ghasemzadeh, Jafari and Bajcsy (2007). A channel's
 * <em>activity</em> is its local variance divided by an adaptive threshold, which never falls below a floor.
 *
 * <p>That paper leaves open how channels combine. Here a sensor's activity is the mean over its axes. A node's is the
 * geometric mean over its sensors, so that a knock on one sensor is not action. The body's is the highest of any node.
 * A very slow, smooth movement is mistaken for rest.
 *
 * <p>The constants were set by trial, with the scores in docs/measurements.md in view, not by a systematic search.
 */
public final class Segmenter {
    /** Seconds from one value of activity to the next. */
    private static final double STEP = 0.1;

    /** The local variance is taken over this many steps on either side. */
    private static final int NEAR = 4;

    /** The adaptive threshold follows the mean of the local variance over this many steps on either side. */
    private static final int FAR = 25;

    /** The adaptive threshold as a share of that moving mean. */
    private static final double THRESHOLD_SHARE = 0.03;

    /** Hysteresis: a segment lasts while the activity is above this, and must rise above 1 somewhere. */
    private static final double SUSTAIN = 0.5;

    /** Segments up to this many seconds apart are joined. */
    private static final double SHORTEST_REST = 0.35;

    /** Joined segments of fewer seconds are dropped. */
    private static final double SHORTEST_ACTION = 0.65;

    /** A channel's noise level is this times the 10th percentile of its local variance. */
    private static final double NOISE_FACTOR = 4;

    /** Noise can raise a floor to at most this multiple of its value in {@link #FLOORS}. */
    private static final double MOST_NOISE_FLOORS = 3;

    /** Context that is read on either side of an interval, for the moving mean and for segments that cross its ends. */
    private static final double MARGIN_SECONDS = 12;

    /** The threshold's floor for each unit: the local variance below which a body counts as still. */
    private static final Map<String, Double> FLOORS = Map.of("m/s^2", 0.22, "rad/s", 0.036);

    private final SignalSource source;
    private final Map<String, Double> floors = new HashMap<>();

    /** Uses the accelerometers and gyroscopes among the wanted channels, or all of them when there are none. */
    public Segmenter(SignalSource source, Predicate<String> wanted) {
        this.source = source;
        List<Channel> channels = Excerpt.of(source, source.span()).only(wanted).channels();
        Predicate<Channel> inertial = c -> Channel.kindOf(c.name()).matches("(lin)?acc.*|gyro.*");
        channels.stream()
                .filter(inertial.or(c -> channels.stream().noneMatch(inertial)))
                .forEach(c -> floors.put(c.name(), floor(c)));
    }

    /**
     * The floor of a channel's threshold: the value for its unit, raised when the sensor is noisy. For a unit that is
     * not in {@link #FLOORS}, it is the noise level, held between 1% and 30% of the mean local variance.
     */
    private static double floor(Channel channel) {
        float[] variances = variances(channel, 0, (int) (channel.track().end() / STEP));
        double[] sorted = IntStream.range(0, variances.length)
                .mapToDouble(i -> variances[i])
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        double noise = sorted.length == 0 ? 0 : NOISE_FACTOR * sorted[sorted.length / 10];
        Double known = FLOORS.get(channel.unit());

        return known != null
                ? Math.max(known, Math.min(noise, MOST_NOISE_FLOORS * known))
                : Math.max(1e-12, Math.max(Math.min(noise, 0.3 * mean(sorted)), 0.01 * mean(sorted)));
    }

    private static double mean(double[] values) {
        return Arrays.stream(values).average().orElse(0);
    }

    /** The segments within an interval of up to about an hour, cut at its ends. None spans a gap. */
    public List<Interval> segments(Interval interval) {
        return segments(source.read(interval.widened(MARGIN_SECONDS), floors::containsKey), interval);
    }

    /**
     * Like {@link #segments(Interval)}, from samples that are already in memory. They should extend some seconds past
     * both ends of the interval.
     */
    public List<Interval> segments(Signal around, Interval interval) {
        Signal signal = around.only(floors::containsKey).map(Channel::bridged);
        long first = (long) (signal.span().start() / STEP + 1e-6);
        float[] activity =
                activity(signal, first, (int) (Math.ceil(signal.span().end() / STEP) - first));
        List<Interval> actions = new ArrayList<>();
        for (int i = 0; i < activity.length; i++) {
            int from = i;
            float peak = 0;
            for (; i < activity.length && activity[i] > SUSTAIN; i++) {
                peak = Math.max(peak, activity[i]);
            }
            if (peak > 1) {
                actions.add(new Interval((first + from) * STEP, (first + i) * STEP));
            }
        }
        List<Interval> joined = Interval.union(actions, SHORTEST_REST).stream()
                .filter(a -> a.length() >= SHORTEST_ACTION)
                .toList();
        return Interval.intersection(Interval.intersection(joined, signal.covered()), List.of(interval));
    }

    private float[] activity(Signal signal, long first, int count) {
        float[] body = new float[count];
        Map<String, Map<String, List<float[]>>> nodes = signal.channels().stream()
                .collect(Collectors.groupingBy(
                        c -> Channel.nodeOf(c.name()),
                        Collectors.groupingBy(
                                c -> Channel.sensorOf(c.name()),
                                Collectors.mapping(c -> activity(c, first, count), Collectors.toList()))));
        for (Map<String, List<float[]>> sensors : nodes.values()) {
            for (int i = 0; i < count; i++) {
                double product = 1;
                int present = 0;
                for (List<float[]> axes : sensors.values()) {
                    double mean = meanAt(axes, i);
                    // A sensor that is missing (NaN) or stuck at one value is left out of the geometric mean.
                    if (mean > 1e-7) {
                        product *= mean;
                        present++;
                    }
                }
                body[i] = present == 0 ? body[i] : Math.max(body[i], (float) Math.pow(product, 1.0 / present));
            }
        }
        return body;
    }

    private static double meanAt(List<float[]> series, int step) {
        double sum = 0;
        int count = 0;
        for (float[] values : series) {
            if (!Float.isNaN(values[step])) {
                sum += values[step];
                count++;
            }
        }
        return sum / count;
    }

    /** The channel's local variance divided by its threshold, at each step. */
    private float[] activity(Channel channel, long first, int count) {
        float[] variances = variances(channel, first, count);
        float[] usual = new Channel("", "", 1, 0, variances).movingMean(FAR).values();
        double floor = requireNonNull(floors.get(channel.name()));
        for (int i = 0; i < count; i++) {
            variances[i] /= (float) Math.max(floor, THRESHOLD_SHARE * usual[i]);
        }
        return variances;
    }

    /** The local variance around each step, never across a gap; NaN for a step inside a gap. */
    private static float[] variances(Channel channel, long first, int count) {
        float[] variances = new float[count];
        Arrays.fill(variances, Float.NaN);
        Track track = channel.track();
        int reach = (int) Math.max(2, Math.round(NEAR * STEP * channel.rateHz()));
        for (int[] run : channel.runs()) {
            double[] sums = new double[run[1] - run[0] + 1];
            double[] squares = new double[sums.length];
            for (int i = 1; i < sums.length; i++) {
                double value = channel.values()[run[0] + i - 1] - channel.values()[run[0]];
                sums[i] = sums[i - 1] + value;
                squares[i] = squares[i - 1] + value * value;
            }
            int end = (int) Math.min(count, Math.ceil(track.timeOf(run[1]) / STEP - 1e-6) - first);
            for (int s = (int) Math.max(0, (long) (track.timeOf(run[0]) / STEP + 1e-6) - first); s < end; s++) {
                int middle = (int) track.indexAt((first + s + 0.5) * STEP) - run[0];
                int to = Math.max(1, Math.min(sums.length - 1, middle + reach));
                int from = Math.min(to - 1, Math.max(0, middle - reach));
                double mean = (sums[to] - sums[from]) / (to - from);
                variances[s] = (float) Math.max(0, (squares[to] - squares[from]) / (to - from) - mean * mean);
            }
        }
        return variances;
    }
}
