package org.motiondex.mining.signal.dtw;

import java.util.Arrays;
import org.motiondex.mining.codec.Decoder;
import org.motiondex.mining.codec.Encoder;
import org.motiondex.mining.signal.Interval;
import org.motiondex.mining.signal.Moments;

/**
 * A signal at a low rate, on a {@link ChannelScaler}'s scale. Point {@code i} is the mean over the step that begins at
 * {@code start + i * STEP}, or NaN in a gap.
 *
 * @param channels in the scaler's order; empty for one that the signal lacks
 */
public record DownsampledSignal(double start, int length, float[][] channels) {
    /** Seconds from one point to the next: 12.5 Hz. Stored indexes and models depend on it. */
    public static final double STEP = 0.08;

    public Interval interval(int from, int to) {
        return new Interval(start + from * STEP, start + to * STEP);
    }

    /** The points that lie within an interval. */
    public DownsampledSignal cut(Interval interval) {
        int from = (int) Math.max(0, Math.min(length, Math.round((interval.start() - start) / STEP)));
        int to = (int) Math.max(from, Math.min(length, Math.round((interval.end() - start) / STEP)));
        return new DownsampledSignal(
                start + from * STEP,
                to - from,
                Arrays.stream(channels)
                        .map(c -> c.length == 0 ? c : Arrays.copyOfRange(c, from, to))
                        .toArray(float[][]::new));
    }

    /** A copy with a constant added to each channel. */
    DownsampledSignal shifted(float[] offsets) {
        float[][] moved = new float[channels.length][];
        for (int c = 0; c < moved.length; c++) {
            moved[c] = channels[c].clone();
            for (int i = 0; i < moved[c].length; i++) {
                moved[c][i] += offsets[c];
            }
        }
        return new DownsampledSignal(start, length, moved);
    }

    /** The variance, averaged over the channels that have values. */
    public double energy() {
        double sum = 0;
        int count = 0;
        for (float[] channel : channels) {
            Moments moments = Moments.of(channel);
            sum += moments.variance();
            count += moments.count() > 0 ? 1 : 0;
        }
        return sum / Math.max(1, count);
    }

    public void write(Encoder out) {
        out.integer(length);
        out.matrix(channels);
    }

    public static DownsampledSignal read(Decoder in) {
        return new DownsampledSignal(0, in.integer(), in.matrix());
    }
}
