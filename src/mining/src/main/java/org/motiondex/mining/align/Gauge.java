package org.motiondex.mining.align;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.motiondex.mining.algebra.Vectors;
import org.motiondex.mining.codec.Decoder;
import org.motiondex.mining.codec.Encoder;
import org.motiondex.mining.signal.Channel;
import org.motiondex.mining.signal.DerivedChannels;
import org.motiondex.mining.signal.Example;
import org.motiondex.mining.signal.Moments;
import org.motiondex.mining.signal.Signal;

/** Puts channels on one scale, on which each kind of sensor moves by about 1 in the training data. */
public record Gauge(List<String> channels, float[] weights) {
    private static final int MOST_EXAMPLES = 200;
    private static final float ACCELERATION_SHARE = 0.35f;

    /** All sensors of a kind share one weight, so that an axis or a node with nothing but noise is not magnified. */
    public static Gauge fit(List<Example> sample, List<String> channels) {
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
        return new Gauge(channels, weights);
    }

    /** Of the channel without its posture. */
    private static Moments movement(Channel channel) {
        float[] moving = channel.values().clone();
        Vectors.add(
                moving, -1, channel.movingMean(DerivedChannels.REACH_SECONDS).values());
        return Moments.of(moving);
    }

    /** The outline of the signal's span. */
    public Outline outline(Signal signal) {
        double start = signal.span().start();
        int count = (int) Math.max(1, Math.round(signal.span().length() / Outline.STEP));
        float[][] points = new float[weights.length][0];
        for (int c = 0; c < points.length; c++) {
            Channel channel = signal.channel(channels.get(c));
            if (channel != null && !channel.isEmpty()) {
                Channel bridged = channel.bridged();
                points[c] = Vectors.scale(bridged.averaged(start, Outline.STEP, count), weights[c]);
                markGaps(points[c], bridged, start);
            }
        }
        return new Outline(start, count, points);
    }

    /**
     * An outline for comparing different people: its accelerometers count for less, because gravity makes them depend
     * most on how a node is worn. Without any other sensor it stays as it is.
     */
    public Outline lenient(Outline outline) {
        return withAccelerometers(outline, ACCELERATION_SHARE);
    }

    /** The inverse of {@link #lenient}. */
    public Outline strict(Outline outline) {
        return withAccelerometers(outline, 1 / ACCELERATION_SHARE);
    }

    private Outline withAccelerometers(Outline outline, float factor) {
        Predicate<String> accelerometer = name -> Channel.kindOf(name).startsWith("acc");
        float share = channels.stream().allMatch(accelerometer) ? 1 : factor;
        float[][] points = outline.channels().clone();
        Arrays.setAll(
                points, c -> accelerometer.test(channels.get(c)) ? Vectors.scale(points[c].clone(), share) : points[c]);
        return new Outline(outline.start(), outline.length(), points);
    }

    /** Every point that touches a gap is missing. That is at least two, so no warping path can step over one. */
    private static void markGaps(float[] points, Channel channel, double start) {
        List<int[]> runs = channel.runs();
        for (int r = 1; r < runs.size(); r++) {
            double from = (channel.track().timeOf(runs.get(r - 1)[1]) - start) / Outline.STEP;
            double to = (channel.track().timeOf(runs.get(r)[0]) - start) / Outline.STEP;
            for (int i = (int) Math.max(0, from + 1e-6); i < Math.min(points.length, to - 1e-6); i++) {
                points[i] = Float.NaN;
            }
        }
    }

    public void write(Encoder out) {
        out.list(channels, out::text);
        out.floats(weights);
    }

    public static Gauge read(Decoder in) {
        return new Gauge(in.list(in::text), in.floats());
    }
}
