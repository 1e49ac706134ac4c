package org.motiondex.mining.gait;

import org.motiondex.mining.signal.Interval;

/**
 * One walk. Times are means in seconds, and a variability is a deviation over its mean.
 *
 * @param cadence steps a minute
 * @param stepRegularity the vertical acceleration's autocorrelation at one step (Moe-Nilssen and Helbostad, 2004)
 * @param strideRegularity the same at one stride
 * @param symmetry the lower of the two over the higher
 */
public record Bout(
        Interval interval,
        String node,
        int steps,
        double cadence,
        double stepTime,
        double strideTime,
        double stepTimeVariability,
        double strideTimeVariability,
        double stepRegularity,
        double strideRegularity,
        double symmetry) {}
