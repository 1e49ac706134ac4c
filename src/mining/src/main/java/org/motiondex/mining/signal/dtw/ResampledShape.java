package org.motiondex.mining.signal.dtw;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.motiondex.mining.codec.Decoder;
import org.motiondex.mining.codec.Encoder;
import org.motiondex.mining.math.Loops;
import org.motiondex.mining.signal.Channel;
import org.motiondex.mining.signal.Moments;
import org.motiondex.mining.signal.Signal;

/**
 * A whole movement resampled to a fixed number of z-scores for each channel, so that any two can be compared whatever
 * their length.
 *
 * <p>The constants were set by trial, with the scores in docs/measurements.md in view, not by a systematic search.
 *
 * @param channels in the model's order; empty for one that the movement lacks
 */
public record ResampledShape(byte[][] channels) {
    public static final ResampledShape EMPTY = new ResampledShape(new byte[0][]);

    /** Points for each channel. The vectorised cost loop needs a multiple of 16, and stored shapes depend on it. */
    private static final int POINTS = 48;

    /** The radius of the Sakoe-Chiba band: how many points one shape may run ahead of the other. */
    private static final int BAND = 6;

    private static final int WIDTH = 2 * BAND + 1;

    /** Byte levels for each standard deviation, so z-scores are clipped at about 5.3. Stored shapes depend on it. */
    private static final float STEPS_PER_DEVIATION = 24;

    /** The warping cost for each point and channel, in squared z-scores, at which the similarity is 1/e. */
    private static final double COST_SCALE = 0.4;

    public static ResampledShape of(Signal signal, List<String> names) {
        byte[][] channels = new byte[names.size()][0];
        for (int c = 0; c < channels.length; c++) {
            Channel channel = signal.channel(names.get(c));
            if (channel != null && !channel.isEmpty()) {
                channels[c] = scores(
                        channel.averaged(signal.span().start(), signal.span().length() / POINTS, POINTS));
            }
        }
        return new ResampledShape(channels);
    }

    public static ResampledShape of(DownsampledSignal downsampled) {
        return new ResampledShape(Arrays.stream(downsampled.channels())
                .map(points -> new Channel("", "", 1, 0, points))
                .map(channel -> channel.isEmpty()
                        ? new byte[0]
                        : scores(channel.averaged(0, (double) downsampled.length() / POINTS, POINTS)))
                .toArray(byte[][]::new));
    }

    public boolean isEmpty() {
        return channels.length == 0;
    }

    /** The shape of one of its channels. */
    public ResampledShape only(int channel) {
        return new ResampledShape(new byte[][] {channels[channel]});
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

    /** From 1 for equal shapes down to 0, by banded DTW over the channels that both have. */
    public double similarity(ResampledShape other) {
        int[] shared = IntStream.range(0, channels.length)
                .filter(c -> channels[c].length > 0 && other.channels[c].length > 0)
                .toArray();
        if (shared.length == 0) {
            return 0;
        }
        float[][] costs = new float[WIDTH][POINTS];
        for (int c : shared) {
            Loops.FASTEST.addBandedCosts(costs, floats(channels[c], 0), floats(other.channels[c], BAND));
        }
        // The costs are whole numbers, and Math.min is much faster on ints than on floats.
        int[] row = new int[WIDTH + 1];
        Arrays.fill(row, Integer.MAX_VALUE);
        row[BAND] = 0;
        for (int i = 0; i < POINTS; i++) {
            int left = Integer.MAX_VALUE;
            for (int b = Math.max(0, BAND - i); b < Math.min(WIDTH, POINTS + BAND - i); b++) {
                left = (int) costs[b][i] + Math.min(left, Math.min(row[b], row[b + 1]));
                row[b] = left;
            }
        }
        return Math.exp(-row[BAND] / (STEPS_PER_DEVIATION * STEPS_PER_DEVIATION * POINTS * shared.length * COST_SCALE));
    }

    private static float[] floats(byte[] scores, int margin) {
        float[] floats = new float[POINTS + 2 * margin];
        for (int i = 0; i < POINTS; i++) {
            floats[margin + i] = scores[i];
        }
        return floats;
    }

    public void write(Encoder out) {
        out.list(Arrays.asList(channels), out::bytes);
    }

    public static ResampledShape read(Decoder in) {
        return new ResampledShape(in.list(in::bytes).toArray(byte[][]::new));
    }
}
