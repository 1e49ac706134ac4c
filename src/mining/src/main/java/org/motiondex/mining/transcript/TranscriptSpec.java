package org.motiondex.mining.transcript;

/**
 * What one transcript is made from: one channel, in one view, at one scale.
 *
 * @param scale the standard deviation of the Gaussian smoothing, in seconds
 */
public record TranscriptSpec(String channel, View view, double scale) {
    /** Seconds from one symbol to the next. */
    public double step() {
        return scale / 2;
    }

    /** The first symbol at or after the time. Symbol {@code i} lies at {@code i * step()} on the signal's clock. */
    public long symbolAt(double time) {
        return (long) Math.ceil(time / step() - 1e-6);
    }
}
