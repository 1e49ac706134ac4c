package org.motiondex.mining.signal.dtw;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.motiondex.mining.codec.Decoder;
import org.motiondex.mining.codec.Encoder;
import org.motiondex.mining.math.Vectors;
import org.motiondex.mining.signal.Channel;
import org.motiondex.mining.signal.DerivedChannels;
import org.motiondex.mining.signal.Example;
import org.motiondex.mining.signal.Moments;
import org.motiondex.mining.signal.Signal;

/**
 * Weights that put channels on one scale. On it, each kind of sensor has a standard deviation of about 1 in the
 * training data, once the moving mean is subtracted.
 */
public record ChannelScaler(List<String> channels, float[] weights) {
    /** Bounds the time of fitting. Further examples are read only when they have a kind of sensor not yet seen. */
    private static final int MOST_EXAMPLES = 200;

    /**
     * The factor by which {@link #accelerometersReduced} scales accelerometers. It was set by trial, with the scores in
     * docs/measurements.md in view, not by a systematic search.
     */
    private static final float ACCELERATION_SHARE = 0.35f;

    /** All sensors of a kind share one weight, so that an axis or a node with nothing but noise is not magnified. */
    public static ChannelScaler fit(List<Example> sample, List<String> channels) {
        Map<String, Moments> moments = new TreeMap<>();
        int seen = 0;
        for (Example example : sample) {
            if (seen++ < MOST_EXAMPLES
                    || !example.channels().stream().map(Channel::kindOf).allMatch(moments::containsKey)) {
                example.signal()
                        .get()
                        .channels()
                        .forEach(c -> moments.merge(Channel.kindOf(c.name()), movement(c), Moments::plus));
            }
        }
        float[] weights = new float[channels.size()];
        for (int c = 0; c < weights.length; c++) {
            double scale = moments.getOrDefault(Channel.kindOf(channels.get(c)), Moments.NONE)
                    .scale();
            weights[c] = scale > 0 ? (float) scale : 1;
        }
        return new ChannelScaler(channels, weights);
    }

    /** The moments of the channel less its moving mean, which removes gravity and so the posture. */
    private static Moments movement(Channel channel) {
        float[] moving = channel.values().clone();
        Vectors.add(
                moving, -1, channel.movingMean(DerivedChannels.REACH_SECONDS).values());
        return Moments.of(moving);
    }

    /** Downsamples the signal over its span, and applies the weights. */
    public DownsampledSignal downsampled(Signal signal) {
        double start = signal.span().start();
        int count = (int) Math.max(1, Math.round(signal.span().length() / DownsampledSignal.STEP));
        float[][] points = new float[weights.length][0];
        for (int c = 0; c < points.length; c++) {
            Channel channel = signal.channel(channels.get(c));
            if (channel != null && !channel.isEmpty()) {
                Channel bridged = channel.bridged();
                points[c] = Vectors.scale(bridged.averaged(start, DownsampledSignal.STEP, count), weights[c]);
                markGaps(points[c], bridged, start);
            }
        }
        return new DownsampledSignal(start, count, points);
    }

    /**
     * A copy with the accelerometers scaled down, for comparing different people: gravity makes those channels depend
     * most on how a node is worn. When this scaler has only accelerometers, the values are unchanged.
     */
    public DownsampledSignal accelerometersReduced(DownsampledSignal downsampled) {
        return withAccelerometers(downsampled, ACCELERATION_SHARE);
    }

    /** The inverse of {@link #accelerometersReduced}. */
    public DownsampledSignal accelerometersRestored(DownsampledSignal downsampled) {
        return withAccelerometers(downsampled, 1 / ACCELERATION_SHARE);
    }

    private DownsampledSignal withAccelerometers(DownsampledSignal downsampled, float factor) {
        Predicate<String> accelerometer = name -> Channel.kindOf(name).startsWith("acc");
        float share = channels.stream().allMatch(accelerometer) ? 1 : factor;
        float[][] points = downsampled.channels().clone();
        Arrays.setAll(
                points, c -> accelerometer.test(channels.get(c)) ? Vectors.scale(points[c].clone(), share) : points[c]);
        return new DownsampledSignal(downsampled.start(), downsampled.length(), points);
    }

    /**
     * Sets every point that overlaps a gap to NaN. A gap is longer than one step, so it marks at least two points. A
     * warping path skips at most one, and so cannot cross it.
     */
    private static void markGaps(float[] points, Channel channel, double start) {
        List<int[]> runs = channel.runs();
        for (int r = 1; r < runs.size(); r++) {
            double from = (channel.track().timeOf(runs.get(r - 1)[1]) - start) / DownsampledSignal.STEP;
            double to = (channel.track().timeOf(runs.get(r)[0]) - start) / DownsampledSignal.STEP;
            for (int i = (int) Math.max(0, from + 1e-6); i < Math.min(points.length, to - 1e-6); i++) {
                points[i] = Float.NaN;
            }
        }
    }

    public void write(Encoder out) {
        out.list(channels, out::text);
        out.floats(weights);
    }

    public static ChannelScaler read(Decoder in) {
        return new ChannelScaler(in.list(in::text), in.floats());
    }
}
