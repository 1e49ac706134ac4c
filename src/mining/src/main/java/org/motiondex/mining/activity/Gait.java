package org.motiondex.mining.activity;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.jspecify.annotations.Nullable;
import org.motiondex.mining.signal.Channel;
import org.motiondex.mining.signal.DerivedChannels;
import org.motiondex.mining.signal.Interval;
import org.motiondex.mining.signal.Signal;
import org.motiondex.mining.signal.SignalSource;

/**
 * Finds walking bouts, as sequences of steps, and measures them. Cycling, rowing or jumping can be mistaken for
 * walking.
 *
 * <p>The thresholds that name no source, including those inside the methods, were set by trial, with the gait scores in
 * docs/measurements.md in view, not by a systematic search.
 */
public record Gait(SignalSource source, String sensor) {
    /** Standard gravity, in m/s^2. */
    public static final double GRAVITY = 9.80665;

    private static final Pattern TRUNK =
            Pattern.compile(".*(waist|lumbar|back|torso|trunk|chest|sternum|hip|pelvis).*");
    private static final Pattern LEG = Pattern.compile(".*(thigh|leg|shank|shin|crus|knee|ankle|foot|pocket).*");

    /** A slower sensor gives no bouts. This is twice the upper edge of the band in which steps are found. */
    private static final double LEAST_RATE_HZ = 6;

    // A recording is read in blocks, which bounds the memory, with a margin of context on either side for the filters.
    private static final double BLOCK_SECONDS = 600;
    private static final double MARGIN_SECONDS = 10;

    /** The longest piece of a bout over which one autocorrelation is taken. */
    private static final double PIECE_SECONDS = 40;

    /** More seconds between two steps end a bout, as in Mobilise-D's definition of a walking bout. */
    private static final double LONGEST_PAUSE = 3;

    private static final int FEWEST_STEPS = 5;

    /** The least median height of a bout's peaks, in g. */
    private static final double LEAST_MEDIAN_HEIGHT = 0.045;

    /**
     * A short bout with too few rhythmic steps needs this many consecutive step times of at most {@link #SLOWEST_STEP}
     * seconds.
     */
    private static final int FEWEST_IN_A_ROW = 3;

    private static final double SLOWEST_STEP = 1;

    /**
     * In a sequence of more steps than this, over a tenth must be rhythmic. Otherwise it is taken for the shaking of a
     * vehicle.
     */
    private static final int MOST_WITHOUT_RHYTHM = 30;

    /** A bout starts this long before its first contact, and ends this long after its last. */
    private static final double LEAD_SECONDS = 0.15;

    /** Chooses the accelerometer of the given node. With no node given, it prefers the trunk, then a leg, then any. */
    public static Optional<Gait> of(SignalSource source, @Nullable String node) {
        return DerivedChannels.triads(source.names()).stream()
                .filter(sensor ->
                        sensor.matches(".*\\.(lin)?acc") && (node == null || node.equals(Channel.nodeOf(sensor))))
                .min(Comparator.comparingInt(Gait::rank).thenComparing(sensor -> sensor.endsWith("linacc")))
                .map(sensor -> new Gait(source, sensor));
    }

    /** How well a sensor's place shows walking: 0 for the trunk, 1 for a leg and 2 for any other. */
    static int rank(String sensor) {
        return TRUNK.matcher(sensor).matches() ? 0 : LEG.matcher(sensor).matches() ? 1 : 2;
    }

    private Signal read(Interval interval) {
        return source.read(interval, name -> Channel.sensorOf(name).equals(sensor))
                .map(Channel::bridged);
    }

    /** The bouts within the given intervals, which must be in order and must not overlap. No bout spans a gap. */
    public List<Bout> bouts(List<Interval> within) {
        if (source.tracks().stream()
                .anyMatch(track -> Channel.sensorOf(track.name()).equals(sensor) && track.rateHz() < LEAST_RATE_HZ)) {
            return List.of();
        }
        List<Bout> bouts = new ArrayList<>();
        for (Interval stretch : Interval.intersection(source.covered(), within)) {
            List<Interval> covered = new ArrayList<>();
            NavigableMap<Double, Step> steps = new TreeMap<>();
            for (Interval block : stretch.pieces(BLOCK_SECONDS)) {
                Signal signal = read(block.widened(MARGIN_SECONDS).within(stretch));
                for (Interval run : signal.covered()) {
                    covered.add(run);
                    StepTracker.steps(Acceleration.of(signal.axes(sensor), run)).stream()
                            .filter(step -> block.contains(step.peak()))
                            .forEach(step -> steps.put(step.peak(), step));
                }
            }
            for (Interval run : Interval.union(covered, 0)) {
                sequences(steps.subMap(run.start(), run.end()).values()).stream()
                        .map(Gait::trimmed)
                        .filter(Gait::isWalking)
                        .forEach(sequence -> bouts.add(measured(sequence, run.within(stretch))));
            }
        }
        return bouts;
    }

    private static List<List<Step>> sequences(Iterable<Step> steps) {
        List<List<Step>> sequences = new ArrayList<>();
        double last = Double.NEGATIVE_INFINITY;
        for (Step step : steps) {
            if (step.peak() - last > LONGEST_PAUSE) {
                sequences.add(new ArrayList<>());
            }
            sequences.get(sequences.size() - 1).add(step);
            last = step.peak();
        }
        return sequences;
    }

    /**
     * The seconds from each step to the one that is {@code apart} steps later: 1 gives step times, and 2 stride times.
     */
    private static double[] times(List<Step> steps, int apart) {
        return IntStream.range(apart, steps.size())
                .mapToDouble(s -> steps.get(s).peak() - steps.get(s - apart).peak())
                .toArray();
    }

    private static double medianHeight(List<Step> steps) {
        return new Median().evaluate(steps.stream().mapToDouble(Step::height).toArray());
    }

    /**
     * Drops steps from both ends while they are much weaker than the median, or much further from their neighbour than
     * the median step time.
     */
    private static List<Step> trimmed(List<Step> steps) {
        double[] times = times(steps, 1);
        double faint = 0.45 * medianHeight(steps);
        double lone = 1.8 * new Median().evaluate(times);
        int first = 0;
        int last = steps.size() - 1;
        while (first < last && (steps.get(first).height() < faint || times[first] > lone)) {
            first++;
        }
        while (last > first && (steps.get(last).height() < faint || times[last - 1] > lone)) {
            last--;
        }
        return steps.subList(first, last + 1);
    }

    private static boolean isWalking(List<Step> steps) {
        if (steps.size() < FEWEST_STEPS || medianHeight(steps) < LEAST_MEDIAN_HEIGHT) {
            return false;
        }
        long rhythmic = steps.stream().filter(Step::rhythmic).count();
        double[] times = times(steps, 1);
        boolean inARow = IntStream.rangeClosed(FEWEST_IN_A_ROW, times.length)
                .anyMatch(
                        end -> Arrays.stream(times, end - FEWEST_IN_A_ROW, end).allMatch(time -> time <= SLOWEST_STEP));
        return steps.size() > MOST_WITHOUT_RHYTHM ? rhythmic > 0.1 * steps.size() : inARow || rhythmic >= FEWEST_STEPS;
    }

    /**
     * Measures a bout. Step times from twice their median and stride times from 1.4 times theirs are halts, and are
     * left out of the means and variabilities. The regularities are averaged over pieces of the bout, so that a
     * drifting pace does not lower them.
     */
    private Bout measured(List<Step> sequence, Interval run) {
        double usual = new Median().evaluate(times(sequence, 1));
        SummaryStatistics steps = new SummaryStatistics();
        SummaryStatistics strides = new SummaryStatistics();
        Arrays.stream(times(sequence, 1)).filter(time -> time < 2 * usual).forEach(steps::addValue);
        double usualStride = new Median().evaluate(times(sequence, 2));
        Arrays.stream(times(sequence, 2))
                .filter(time -> time < 1.4 * usualStride)
                .forEach(strides::addValue);
        Interval interval = new Interval(
                        sequence.get(0).contact(),
                        sequence.get(sequence.size() - 1).contact())
                .widened(LEAD_SECONDS)
                .within(run);
        List<Interval> pieces = interval.pieces(PIECE_SECONDS);
        double step = 0;
        double stride = 0;
        for (Interval piece : pieces) {
            double[] own = times(
                    sequence.stream()
                            .filter(each -> piece.contains(each.peak()))
                            .toList(),
                    2);
            double pace = own.length == 0 ? usualStride : new Median().evaluate(own);
            Acceleration signal = Acceleration.of(read(piece).axes(sensor), piece);
            Autocorrelation rhythm = Autocorrelation.of(signal, 0, signal.length(), 1);
            step += Math.min(1, rhythm.regularity(pace / 2)) / pieces.size();
            stride += Math.min(1, rhythm.regularity(pace)) / pieces.size();
        }
        return new Bout(
                interval,
                Channel.nodeOf(sensor),
                sequence.stream().mapToDouble(Step::contact).toArray(),
                steps.getMean(),
                strides.getMean(),
                steps.getStandardDeviation() / steps.getMean(),
                strides.getStandardDeviation() / strides.getMean(),
                step,
                stride);
    }
}
