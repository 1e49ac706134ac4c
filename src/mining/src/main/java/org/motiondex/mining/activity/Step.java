package org.motiondex.mining.activity;

/**
 * One step. Times are seconds.
 *
 * @param contact when the foot meets the ground: the steepest rise of the vertical acceleration
 * @param peak when that acceleration peaks; it is steadier than the contact, so step times are measured from it
 * @param height of the peak in the band-passed vertical acceleration, in g
 * @param rhythmic whether the autocorrelation finds a walking rhythm in the seconds around it
 */
record Step(double contact, double peak, double height, boolean rhythmic) {}
