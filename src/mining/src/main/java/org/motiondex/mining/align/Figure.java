package org.motiondex.mining.align;

import java.util.Arrays;
import java.util.List;
import org.motiondex.mining.codec.Decoder;
import org.motiondex.mining.codec.Encoder;
import org.motiondex.mining.signal.Channel;
import org.motiondex.mining.signal.Moments;
import org.motiondex.mining.signal.Signal;

/**
 * A whole movement reduced to a few z-scored points a channel, so that any two can be compared whatever their length.
 *
 * @param channels in the model's order; empty for one that the movement lacks
 */
public record Figure(byte[][] channels) {
    private static final int POINTS = 48;
    private static final int BAND = 6;
    private static final float STEPS_PER_DEVIATION = 24;
    private static final double COST_SCALE = 0.4;

    public static Figure of(Signal signal, List<String> names) {
        byte[][] channels = new byte[names.size()][0];
        for (int c = 0; c < channels.length; c++) {
            Channel channel = signal.channel(names.get(c));
            if (channel != null && !channel.isEmpty()) {
                channels[c] = scores(
                        channel.averaged(signal.span().start(), signal.span().length() / POINTS, POINTS));
            }
        }
        return new Figure(channels);
    }

    public static Figure of(Outline outline) {
        return new Figure(Arrays.stream(outline.channels())
                .map(points -> new Channel("", "", 1, 0, points))
                .map(channel -> channel.isEmpty()
                        ? new byte[0]
                        : scores(channel.averaged(0, (double) outline.length() / POINTS, POINTS)))
                .toArray(byte[][]::new));
    }

    /** The figure of one of its channels. */
    public Figure only(int channel) {
        return new Figure(new byte[][] {channels[channel]});
    }

    private static byte[] scores(float[] points) {
        Moments moments = Moments.of(points);
        double factor = moments.scale() * STEPS_PER_DEVIATION;
        byte[] scores = new byte[POINTS];
        for (int i = 0; i < POINTS; i++) {
            // A gap rounds to zero, the channel's mean.
            scores[i] = (byte) Math.max(-127, Math.min(127, Math.round((points[i] - moments.mean()) * factor)));
        }
        return scores;
    }

    /** From 1 for equal figures down to 0, by banded warping over the channels that both have. */
    public double likeness(Figure other) {
        int width = 2 * BAND + 1;
        int[] costs = new int[POINTS * width];
        int shared = 0;
        for (int c = 0; c < channels.length; c++) {
            if (channels[c].length > 0 && other.channels[c].length > 0) {
                shared++;
                addCosts(costs, channels[c], other.channels[c]);
            }
        }
        if (shared == 0) {
            return 0;
        }
        float[] row = new float[width + 1];
        Arrays.fill(row, Float.MAX_VALUE);
        row[BAND] = 0;
        for (int i = 0; i < POINTS; i++) {
            float left = Float.MAX_VALUE;
            for (int b = Math.max(0, BAND - i); b < Math.min(width, POINTS + BAND - i); b++) {
                left = costs[i * width + b] + Math.min(left, Math.min(row[b], row[b + 1]));
                row[b] = left;
            }
        }
        return Math.exp(-row[BAND] / (STEPS_PER_DEVIATION * STEPS_PER_DEVIATION * POINTS * shared * COST_SCALE));
    }

    private static void addCosts(int[] costs, byte[] a, byte[] b) {
        for (int i = 0; i < POINTS; i++) {
            int shift = i * (2 * BAND + 1) + BAND - i;
            for (int j = Math.max(0, i - BAND); j < Math.min(POINTS, i + BAND + 1); j++) {
                costs[shift + j] += (a[i] - b[j]) * (a[i] - b[j]);
            }
        }
    }

    public void write(Encoder out) {
        out.list(Arrays.asList(channels), out::bytes);
    }

    public static Figure read(Decoder in) {
        return new Figure(in.list(in::bytes).toArray(byte[][]::new));
    }
}
