package org.motiondex.mining.gait;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.jspecify.annotations.Nullable;
import org.motiondex.mining.signal.Channel;
import org.motiondex.mining.signal.DerivedChannels;
import org.motiondex.mining.signal.Interval;
import org.motiondex.mining.signal.Signal;
import org.motiondex.mining.signal.SignalSource;

/** Finds walking as movement that repeats at a stride's pace. Cycling or rowing can pass for it. */
public record Gait(SignalSource source, String sensor) {
    private static final Pattern TRUNK =
            Pattern.compile(".*(waist|lumbar|back|torso|trunk|chest|sternum|hip|pelvis).*");
    private static final Pattern LEG = Pattern.compile(".*(thigh|leg|shank|shin|crus|knee|ankle|foot).*");
    private static final double WINDOW_SECONDS = 4;
    private static final double BLOCK_SECONDS = 600;
    private static final double PIECE_SECONDS = 40;
    private static final double LEAST_VARIANCE = 0.001;
    private static final double LEAST_LIKENESS = 0.4;
    private static final int FEWEST_STEPS = 5;

    /** The accelerometer of the given node, or else one on the trunk, or on a leg, or any. */
    public static Optional<Gait> of(SignalSource source, @Nullable String node) {
        return DerivedChannels.triads(source.names()).stream()
                .filter(sensor ->
                        sensor.matches(".*\\.(lin)?acc") && (node == null || node.equals(Channel.nodeOf(sensor))))
                .min(Comparator.comparing(
                                (String sensor) -> !TRUNK.matcher(sensor).matches())
                        .thenComparing(sensor -> !LEG.matcher(sensor).matches())
                        .thenComparing(sensor -> sensor.endsWith("linacc")))
                .map(sensor -> new Gait(source, sensor));
    }

    private Signal read(Interval interval) {
        return source.read(interval, name -> Channel.sensorOf(name).equals(sensor))
                .map(Channel::bridged);
    }

    /** The bouts within some intervals that are in order and apart. None spans a gap. */
    public List<Bout> bouts(List<Interval> within) {
        List<Bout> bouts = new ArrayList<>();
        for (Interval stretch : Interval.intersection(source.covered(), within)) {
            List<Interval> walking = stretch.pieces(BLOCK_SECONDS).stream()
                    .flatMap(block -> walking(read(block.widened(WINDOW_SECONDS).within(stretch))).stream())
                    .toList();
            Interval.union(walking, 0).forEach(interval -> measure(interval).ifPresent(bouts::add));
        }
        return bouts;
    }

    private List<Interval> walking(Signal signal) {
        List<Interval> found = new ArrayList<>();
        for (Interval covered : signal.covered()) {
            for (Interval hop : covered.pieces(1)) {
                Interval window = new Interval(hop.middle(), hop.middle())
                        .widened(WINDOW_SECONDS / 2)
                        .within(covered);
                Walk walk = Walk.of(signal.axes(sensor), window, 25);
                if (walk.covariance(0) > LEAST_VARIANCE && walk.stride(LEAST_LIKENESS) > 0) {
                    found.add(hop.widened(1).within(covered));
                }
            }
        }
        return found;
    }

    /** A long bout is measured in pieces, so that its pace may drift. */
    private Optional<Bout> measure(Interval interval) {
        SummaryStatistics steps = new SummaryStatistics();
        SummaryStatistics strides = new SummaryStatistics();
        DoubleSummaryStatistics times = new DoubleSummaryStatistics();
        double stepRegularity = 0;
        double strideRegularity = 0;
        for (Interval piece : interval.pieces(PIECE_SECONDS)) {
            Interval around = piece.widened(2).within(interval);
            Walk walk = Walk.of(read(around).axes(sensor), around, 100);
            double stride = walk.stride(LEAST_LIKENESS / 2);
            double[] own = stride > 0
                    ? Arrays.stream(walk.steps(stride)).filter(piece::contains).toArray()
                    : new double[0];
            Arrays.stream(own).forEach(times);
            // A step of twice the usual time is a halt.
            IntStream.range(1, own.length)
                    .mapToDouble(s -> own[s] - own[s - 1])
                    .filter(time -> time < 0.9 * stride)
                    .forEach(steps::addValue);
            IntStream.range(2, own.length)
                    .mapToDouble(s -> own[s] - own[s - 2])
                    .filter(time -> time < 1.4 * stride)
                    .forEach(strides::addValue);
            stepRegularity += own.length == 0 ? 0 : own.length * walk.regularity(stride / 2);
            strideRegularity += own.length == 0 ? 0 : own.length * walk.regularity(stride);
        }
        if (strides.getN() < FEWEST_STEPS - 2 || strideRegularity < LEAST_LIKENESS / 2 * times.getCount()) {
            return Optional.empty();
        }
        double step = Math.min(1, stepRegularity / times.getCount());
        double stride = Math.min(1, strideRegularity / times.getCount());
        return Optional.of(new Bout(
                new Interval(times.getMin(), times.getMax())
                        .widened(steps.getMean() / 2)
                        .within(interval),
                Channel.nodeOf(sensor),
                (int) times.getCount(),
                60 / steps.getMean(),
                steps.getMean(),
                strides.getMean(),
                steps.getStandardDeviation() / steps.getMean(),
                strides.getStandardDeviation() / strides.getMean(),
                step,
                stride,
                Math.max(0, Math.min(step, stride)) / Math.max(1e-9, Math.max(step, stride))));
    }
}
