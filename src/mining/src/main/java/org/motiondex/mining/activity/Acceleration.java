package org.motiondex.mining.activity;

import java.util.Arrays;
import java.util.List;
import org.motiondex.mining.signal.Channel;
import org.motiondex.mining.signal.Interval;
import org.motiondex.mining.signal.Moments;

/**
 * Three axes of acceleration without a gap, in g, at {@link #RATE}.
 *
 * @param start the time of the first sample
 * @param vertical the component along gravity, with gravity included; for a sensor that leaves gravity out, the axis
 *     with the highest variance
 */
record Acceleration(double start, double[][] axes, double[] vertical, boolean hasGravity) {
    /** In Hz. Every sensor is resampled to it, so that the steps are found in the same way at any rate. */
    static final double RATE = 50;

    /**
     * The standard deviation of the Gaussian low-pass filter that estimates gravity. It averages over about two
     * strides, so that their accelerations cancel.
     */
    private static final double GRAVITY_SECONDS = 1.2;

    static Acceleration of(List<Channel> channels, Interval interval) {
        int count = (int) (interval.length() * RATE);
        List<float[]> values = channels.stream()
                .map(channel -> channel.averaged(interval.start(), 1 / RATE, count))
                .toList();
        List<Moments> moments = values.stream().map(Moments::of).toList();
        double power = Math.sqrt(moments.stream()
                .mapToDouble(own -> own.mean() * own.mean() + own.variance())
                .sum());
        boolean gravity = Channel.kindOf(channels.get(0).name()).equals("acc") && power > 0;
        double g = gravity && !channels.get(0).unit().equals("m/s^2") ? power : Gait.GRAVITY;
        double[][] axes = new double[3][count];
        int liveliest = 0;
        for (int a = 0; a < 3; a++) {
            for (int i = 0; i < count; i++) {
                axes[a][i] = (Float.isNaN(values.get(a)[i]) ? moments.get(a).mean() : values.get(a)[i]) / g;
            }
            liveliest = moments.get(a).variance() > moments.get(liveliest).variance() ? a : liveliest;
        }
        return new Acceleration(
                interval.start() + 0.5 / RATE, axes, gravity ? alongGravity(axes) : axes[liveliest], gravity);
    }

    private static double[] alongGravity(double[][] axes) {
        double[][] up = directions(axes, GRAVITY_SECONDS);
        double[] along = new double[axes[0].length];
        Arrays.setAll(along, i -> up[0][i] * axes[0][i] + up[1][i] * axes[1][i] + up[2][i] * axes[2][i]);
        return along;
    }

    /** The unit vector of the smoothed axes at each sample. */
    static double[][] directions(double[][] axes, double seconds) {
        double[][] smooth =
                Arrays.stream(axes).map(axis -> smoothed(axis, seconds)).toArray(double[][]::new);
        for (int i = 0; i < smooth[0].length; i++) {
            double length = 1e-12
                    + Math.sqrt(
                            smooth[0][i] * smooth[0][i] + smooth[1][i] * smooth[1][i] + smooth[2][i] * smooth[2][i]);
            for (double[] axis : smooth) {
                axis[i] /= length;
            }
        }
        return smooth;
    }

    /**
     * Three moving means in a row, which approximate a Gaussian filter with a standard deviation of so many seconds.
     */
    static double[] smoothed(double[] values, double seconds) {
        double variance = seconds * RATE * seconds * RATE;
        double[] result = values;
        for (int left = 3; left > 0 && values.length > 0; left--) {
            int reach = (int) Math.round((Math.sqrt(12 * Math.max(0, variance) / left + 1) - 1) / 2);
            variance -= reach * (reach + 1) / 3.0;
            result = movingMean(result, reach);
        }
        return result;
    }

    /** A centred moving mean, with the first and the last value repeated beyond the ends. */
    private static double[] movingMean(double[] values, int reach) {
        int last = values.length - 1;
        double[] means = new double[values.length];
        double sum = 0;
        for (int i = -reach; i <= reach; i++) {
            sum += values[Math.max(0, Math.min(last, i))];
        }
        for (int i = 0; i <= last; i++) {
            means[i] = sum / (2 * reach + 1);
            sum += values[Math.min(last, i + reach + 1)] - values[Math.max(0, i - reach)];
        }
        return means;
    }

    int length() {
        return vertical.length;
    }
}
