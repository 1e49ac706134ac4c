package org.motiondex.mining.signal.orientation;

/**
 * One way in which a short recording may have been worn.
 *
 * @param prior what its fit to the reference is worth on the scale of a score: 0 as worn, and more for a likelier one
 */
public record OrientationHypothesis(Orientation orientation, double prior) {}
