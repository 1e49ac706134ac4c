package org.motiondex.mining.signal.dtw;

import org.motiondex.mining.signal.Interval;

/**
 * The place at which {@link SubsequenceDtw} aligned a query with a target, and statistics of the aligned points. Each
 * statistic is taken for each channel that the two share, and then averaged over those channels.
 *
 * <p>The constants were set by trial, with the scores in docs/measurements.md in view, not by a systematic search.
 *
 * @param interval the matched part of the target
 * @param queryVariance the variance of the query
 * @param targetVariance the variance of the matched points of the target
 * @param covariance the covariance of the two
 * @param posture the squared difference of their means, which for an accelerometer is mostly a difference in posture
 * @param offsets for each channel, the mean of the matched points less that of the query
 */
public record Alignment(
        Interval interval,
        double queryVariance,
        double targetVariance,
        double covariance,
        double posture,
        float[] offsets) {
    /** {@link #fit} scales the query's amplitude by a factor between this and its inverse. */
    private static final double LEAST_GAIN = 0.7;

    /** The weight of the difference in means in the error of {@link #fit}. */
    private static final double POSTURE_SHARE = 0.015;

    private static final double NOISE = 1e-6;

    /**
     * About the variance of a body at rest. It keeps {@link #similarity} from magnifying the noise of still signals.
     */
    private static final double STILL = 0.005;

    /**
     * A symmetric similarity, from 1 for equal signals down to 0. It falls with the variance of their difference and a
     * tenth of {@code posture}, and is 0.5 when those add up to about a fifth of the sum of the two variances.
     */
    public double similarity() {
        double difference = Math.max(0, queryVariance + targetVariance - 2 * covariance) + 0.1 * posture;
        return 1 / (1 + difference / (0.2 * (queryVariance + targetVariance) + STILL));
    }

    /**
     * How much of the query is present in the target: 1 less the squared error relative to the query's variance, after
     * the query is scaled by a bounded least-squares gain. It is 1 for an equal signal, and 0 or less for stillness or
     * another movement. So a somewhat different amplitude costs nothing, and a different posture costs little.
     */
    public double fit() {
        double gain = Math.max(LEAST_GAIN, Math.min(1 / LEAST_GAIN, covariance / (queryVariance + NOISE)));
        double expected = gain * gain * queryVariance + NOISE;
        return 1 - (targetVariance - 2 * gain * covariance + expected + POSTURE_SHARE * posture) / expected;
    }
}
