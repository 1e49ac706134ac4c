package org.motiondex.mining.gait;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.motiondex.mining.algebra.Vectors;
import org.motiondex.mining.signal.Channel;
import org.motiondex.mining.signal.Interval;
import org.motiondex.mining.signal.Moments;

/** Some seconds of acceleration without a gap, in g and about their mean. The axes are vertical and two horizontal ones. */
record Walk(double start, double rate, double[][] axes) {
    private static final double SHORTEST_STEP = 0.24;
    private static final double LONGEST_STRIDE = 2.4;

    /** A period between these may be a step or a stride. */
    private static final double SURELY_STEP = 0.55;

    private static final double SURELY_STRIDE = 1.05;

    /** Without gravity in the signal, the liveliest axis stands for the vertical. */
    static Walk of(List<Channel> channels, Interval interval, double rate) {
        int count = (int) (interval.length() * rate);
        double[][] raw = new double[3][];
        Moments[] moments = new Moments[3];
        for (int a = 0; a < 3; a++) {
            float[] values = channels.get(a).averaged(interval.start(), 1 / rate, count);
            Moments own = Moments.of(values);
            moments[a] = own;
            raw[a] = IntStream.range(0, count)
                    .mapToDouble(i -> Float.isNaN(values[i]) ? 0 : values[i] - own.mean())
                    .toArray();
        }
        Vector3D mean = new Vector3D(moments[0].mean(), moments[1].mean(), moments[2].mean());
        boolean gravity = Channel.kindOf(channels.get(0).name()).equals("acc") && mean.getNorm() > 0;
        int liveliest = Vectors.highest(
                new float[] {(float) moments[0].variance(), (float) moments[1].variance(), (float) moments[2].variance()
                });
        Vector3D up = gravity
                ? mean.normalize()
                : List.of(Vector3D.PLUS_I, Vector3D.PLUS_J, Vector3D.PLUS_K).get(liveliest);
        double g = gravity && !channels.get(0).unit().equals("m/s^2") ? mean.getNorm() : 9.80665;
        return new Walk(
                interval.start() + 0.5 / rate,
                rate,
                Stream.of(up, up.orthogonal(), up.crossProduct(up.orthogonal()))
                        .map(axis -> IntStream.range(0, count)
                                .mapToDouble(i ->
                                        (axis.getX() * raw[0][i] + axis.getY() * raw[1][i] + axis.getZ() * raw[2][i])
                                                / g)
                                .toArray())
                        .toArray(double[][]::new));
    }

    int length() {
        return axes[0].length;
    }

    /** The mean product of an axis with itself some samples later. */
    double covariance(int axis, int lag) {
        double sum = 0;
        for (int i = lag; i < length(); i++) {
            sum += axes[axis][i] * axes[axis][i - lag];
        }
        return sum / Math.max(1, length() - lag);
    }

    /** Over all three axes, so it is the same however the node is turned. */
    double covariance(int lag) {
        return covariance(0, lag) + covariance(1, lag) + covariance(2, lag);
    }

    /** The vertical autocorrelation at its peak near a time. */
    double regularity(double seconds) {
        return IntStream.rangeClosed((int) Math.round(0.92 * seconds * rate), (int) Math.round(1.08 * seconds * rate))
                        .mapToDouble(lag -> covariance(0, lag))
                        .max()
                        .orElse(0)
                / (covariance(0, 0) + 1e-12);
    }

    /** The time of one stride, or NaN when nothing repeats as a walk does. */
    double stride(double leastLikeness) {
        double[] likeness = IntStream.range(0, (int) Math.min(LONGEST_STRIDE * rate, 0.65 * length()))
                .mapToDouble(this::covariance)
                .toArray();
        int[] peaks = IntStream.range((int) (SHORTEST_STEP * rate), likeness.length - 1)
                .filter(lag -> likeness[lag] > likeness[lag - 1] && likeness[lag] >= likeness[lag + 1])
                // A slow change of posture is also like itself a little later, but was never unlike itself in between.
                .filter(lag -> Arrays.stream(likeness, 0, lag).min().orElseThrow()
                        < likeness[lag] - leastLikeness * likeness[0])
                .toArray();
        double best =
                Arrays.stream(peaks).mapToDouble(lag -> likeness[lag]).max().orElse(0);
        if (best <= 0 || best < leastLikeness * likeness[0]) {
            return Double.NaN;
        }
        int first = Arrays.stream(peaks)
                .filter(lag -> likeness[lag] > 0.75 * best)
                .findFirst()
                .orElseThrow();
        double period = (first
                        + (likeness[first + 1] - likeness[first - 1])
                                / (2 * (2 * likeness[first] - likeness[first - 1] - likeness[first + 1])))
                / rate;
        // Left and right differ, so after two steps the signal is more like itself than after one.
        boolean twiceIsBetter = Arrays.stream(peaks)
                .anyMatch(lag -> Math.abs(lag - 2 * first) <= 0.2 * first
                        && likeness[lag] > likeness[first] + 0.03 * likeness[0]);
        boolean holdsTwoSteps = regularity(period / 2) > 0.1 || covariance(0, 0) < 0.4 * likeness[0];
        boolean isStep = period < SURELY_STEP
                || (twiceIsBetter && period < LONGEST_STRIDE / 2)
                || (period < SURELY_STRIDE && !holdsTwoSteps);
        return isStep ? 2 * period : period;
    }

    /** An axis's swing at a period, as a phase that turns once a period, and its size. */
    private Complex[] swing(int axis, double period, double stride) {
        double[][] turned = new double[2][length()];
        for (int i = 0; i < length(); i++) {
            turned[0][i] = axes[axis][i] * Math.cos(2 * Math.PI * i / (period * rate));
            turned[1][i] = -axes[axis][i] * Math.sin(2 * Math.PI * i / (period * rate));
        }
        double[] real = smooth(turned[0], 0.8 * period * rate + 0.1 * stride * rate);
        double[] imaginary = smooth(turned[1], 0.8 * period * rate + 0.1 * stride * rate);
        return IntStream.range(0, length())
                .mapToObj(i -> new Complex(real[i], imaginary[i]))
                .toArray(Complex[]::new);
    }

    private static double[] smooth(double[] values, double deviation) {
        double[] weights = IntStream.rangeClosed(0, (int) (3 * deviation))
                .mapToDouble(d -> Math.exp(-0.5 * d * d / (deviation * deviation)))
                .toArray();
        return IntStream.range(0, values.length)
                .mapToDouble(i -> {
                    double sum = 0;
                    double weight = 0;
                    for (int j = Math.max(0, i - weights.length + 1);
                            j < Math.min(values.length, i + weights.length);
                            j++) {
                        sum += weights[Math.abs(i - j)] * values[j];
                        weight += weights[Math.abs(i - j)];
                    }
                    return sum / weight;
                })
                .toArray();
    }

    private static double power(Complex[] swing) {
        return 2
                * Arrays.stream(swing)
                        .mapToDouble(z -> z.abs() * z.abs())
                        .average()
                        .orElse(0);
    }

    /**
     * The time of each step. The vertical swing at the step's period counts them; on a leg, where that may be weak, the
     * largest swing at the stride's does. Each then moves to the peak of the vertical acceleration beside it.
     */
    double[] steps(double stride) {
        Complex[] vertical = swing(0, stride / 2, stride);
        boolean clear = power(vertical) > 0.2 * covariance(0, 0);
        Complex[] swing = clear
                ? vertical
                : IntStream.range(0, 3)
                        .mapToObj(axis -> swing(axis, stride, stride))
                        .max(Comparator.comparingDouble(Walk::power))
                        .orElseThrow();
        double faint = 0.45
                * new Median()
                        .evaluate(Arrays.stream(swing).mapToDouble(Complex::abs).toArray());
        double[] smooth = smooth(axes[0], stride * rate / 16);
        DoubleStream.Builder times = DoubleStream.builder();
        double each = (clear ? 1 : 2) / (2 * Math.PI);
        double phase = each * swing[0].getArgument();
        double next = Math.ceil(phase);
        for (int i = 1; i < length(); i++) {
            double turn = 2 / (stride * rate)
                    + each * swing[i].multiply(swing[i - 1].conjugate()).getArgument();
            phase += turn;
            if (phase >= next) {
                double at = i - (phase - next++) / turn;
                if (swing[i].abs() > faint) {
                    times.add(start + (clear ? peak(smooth, at, stride * rate / 10) : at) / rate);
                }
            }
        }
        return times.build().toArray();
    }

    private static double peak(double[] values, double near, double reach) {
        return IntStream.rangeClosed((int) Math.max(1, near - reach), (int) Math.min(values.length - 2, near + reach))
                .filter(i -> values[i] > values[i - 1] && values[i] >= values[i + 1])
                .boxed()
                .max(Comparator.comparingDouble(i -> values[i]))
                .map(i -> i + (values[i + 1] - values[i - 1]) / (2 * (2 * values[i] - values[i - 1] - values[i + 1])))
                .orElse(near);
    }
}
