package org.motiondex.mining.signal;

import org.motiondex.mining.codec.Decoder;
import org.motiondex.mining.codec.Encoder;

/** The count, mean and variance of the values that are not missing. */
public record Moments(long count, double mean, double variance) {
    public static final Moments NONE = new Moments(0, 0, 0);

    public static Moments of(float[] values) {
        return of(values, 0, values.length);
    }

    public static Moments of(float[] values, int from, int to) {
        long count = 0;
        double sum = 0;
        for (int i = from; i < to; i++) {
            if (!Float.isNaN(values[i])) {
                count++;
                sum += values[i];
            }
        }
        if (count == 0) {
            return NONE;
        }
        double mean = sum / count;
        double squares = 0;
        for (int i = from; i < to; i++) {
            if (!Float.isNaN(values[i])) {
                squares += (values[i] - mean) * (values[i] - mean);
            }
        }
        return new Moments(count, mean, squares / count);
    }

    /** The moments of both sets of values together. */
    public Moments plus(Moments other) {
        long total = count + other.count;
        if (total == 0) {
            return NONE;
        }
        double shift = other.mean - mean;
        double squares = count * variance + other.count * other.variance + shift * shift * count * other.count / total;
        return new Moments(total, mean + shift * other.count / total, squares / total);
    }

    public double deviation() {
        return Math.sqrt(variance);
    }

    /**
     * The factor that turns a difference from the mean into a z-score. It is zero for a constant series, so that
     * rounding errors are not magnified.
     */
    public double scale() {
        return deviation() > 1e-6 * Math.abs(mean) + 1e-9 ? 1 / deviation() : 0;
    }

    public void write(Encoder out) {
        out.real((double) count);
        out.real(mean);
        out.real(variance);
    }

    public static Moments read(Decoder in) {
        return new Moments((long) in.real(), in.real(), in.real());
    }
}
