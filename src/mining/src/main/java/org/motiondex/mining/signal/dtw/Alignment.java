package org.motiondex.mining.signal.dtw;

import org.motiondex.mining.signal.Interval;

/**
 * Where a downsampled signal lies inside another, and how well. The sums are means over the points and the shared channels.
 *
 * @param own the variance of the downsampled signal that was sought
 * @param found the variance of what was found
 * @param joint the covariance of the two
 * @param posture the squared difference of their means
 * @param offsets for each channel, the mean of what was found less that of what was sought
 */
public record Alignment(Interval interval, double own, double found, double joint, double posture, float[] offsets) {
    private static final double LEAST_GAIN = 0.7;
    private static final double POSTURE_SHARE = 0.015;
    private static final double NOISE = 1e-6;

    /** About the variance of a body at rest. */
    private static final double STILL = 0.005;

    /** From 1 for an equal down to 0, with neither of the two taken as the model for the other. */
    public double similarity() {
        double difference = Math.max(0, own + found - 2 * joint) + 0.1 * posture;
        return 1 / (1 + difference / (0.2 * (own + found) + STILL));
    }

    /**
     * The share of the sought movement that is there: 1 for an equal, and 0 or less for stillness or another movement.
     * It may be somewhat larger or smaller, and start from a somewhat different posture.
     */
    public double fit() {
        double gain = Math.max(LEAST_GAIN, Math.min(1 / LEAST_GAIN, joint / (own + NOISE)));
        double expected = gain * gain * own + NOISE;
        return 1 - (found - 2 * gain * joint + expected + POSTURE_SHARE * posture) / expected;
    }
}
