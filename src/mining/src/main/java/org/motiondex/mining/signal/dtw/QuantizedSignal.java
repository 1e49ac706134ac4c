package org.motiondex.mining.signal.dtw;

import java.util.Arrays;
import java.util.List;
import org.motiondex.mining.codec.Decoder;
import org.motiondex.mining.codec.Encoder;
import org.motiondex.mining.signal.Interval;

/**
 * A downsampled signal quantized to one byte a point. The levels -127 to 127 span each channel's range of values, and
 * -128 marks a gap. A value is {@code middles[c] + steps[c] * level}.
 */
public record QuantizedSignal(double start, byte[][] channels, float[] middles, float[] steps) {
    private static final byte GAP = Byte.MIN_VALUE;

    public static QuantizedSignal of(DownsampledSignal downsampled) {
        int count = downsampled.channels().length;
        QuantizedSignal packed =
                new QuantizedSignal(downsampled.start(), new byte[count][], new float[count], new float[count]);
        for (int c = 0; c < count; c++) {
            float[] points = downsampled.channels()[c];
            float lowest = Float.MAX_VALUE;
            float highest = -Float.MAX_VALUE;
            for (float point : points) {
                lowest = point < lowest ? point : lowest;
                highest = point > highest ? point : highest;
            }
            packed.middles[c] = lowest / 2 + highest / 2;
            packed.steps[c] = Math.max(1e-12f, (highest - lowest) / 254);
            packed.channels[c] = new byte[points.length];
            for (int i = 0; i < points.length; i++) {
                int level = Math.round((points[i] - packed.middles[c]) / packed.steps[c]);
                packed.channels[c][i] = Float.isNaN(points[i]) ? GAP : (byte) Math.max(-127, Math.min(127, level));
            }
        }
        return packed;
    }

    /**
     * Decodes an interval from the pieces that overlap it, whose points must lie on one time grid. Time that no piece
     * covers is a gap.
     */
    public static DownsampledSignal unpack(List<QuantizedSignal> pieces, Interval interval) {
        long first = Math.round(interval.start() / DownsampledSignal.STEP);
        int length = (int) Math.max(0, Math.round(interval.end() / DownsampledSignal.STEP) - first);
        float[][] points = new float[pieces.get(0).channels.length][length];
        for (int c = 0; c < points.length; c++) {
            Arrays.fill(points[c], Float.NaN);
            for (QuantizedSignal piece : pieces) {
                int shift = (int) (first - Math.round(piece.start / DownsampledSignal.STEP));
                byte[] levels = piece.channels[c];
                for (int i = Math.max(0, -shift); i < Math.min(length, levels.length - shift); i++) {
                    points[c][i] = levels[i + shift] == GAP
                            ? Float.NaN
                            : piece.middles[c] + piece.steps[c] * levels[i + shift];
                }
            }
        }
        return new DownsampledSignal(first * DownsampledSignal.STEP, length, points);
    }

    public void write(Encoder out) {
        out.real(start);
        out.list(Arrays.asList(channels), out::bytes);
        out.floats(middles);
        out.floats(steps);
    }

    public static QuantizedSignal read(Decoder in) {
        return new QuantizedSignal(in.real(), in.list(in::bytes).toArray(byte[][]::new), in.floats(), in.floats());
    }
}
