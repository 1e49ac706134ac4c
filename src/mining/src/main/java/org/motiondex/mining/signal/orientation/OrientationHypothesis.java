package org.motiondex.mining.signal.orientation;

/**
 * One orientation in which the nodes of a recording may have been worn.
 *
 * @param prior how much better than with no rotation the recording fits the reference, in the units of a classifier's
 *     score: 0 for no rotation, and higher for a likelier hypothesis
 */
public record OrientationHypothesis(Orientation orientation, double prior) {}
