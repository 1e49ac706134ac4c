package org.motiondex.mining.activity;

/**
 * One step. Times are seconds.
 *
 * @param contact when the foot meets the ground: the steepest rise of the vertical acceleration
 * @param peak when that acceleration peaks, which is steadier, and so gives the steps' times
 * @param height of the peak, in g
 * @param rhythmic whether the seconds around it repeat
 */
record Step(double contact, double peak, double height, boolean rhythmic) {}
