/**
 * Classifies whole movements by their transcripts. Both recognisers choose n-grams by information gain: the published
 * one lets each channel vote through a Patricia tree, and the default one weighs them all by ridge regression.
 *
 * <pre>{@code Classification answer = recogniser.classify(movement);}</pre>
 *
 * A fitted recogniser is immutable. The <em>trial data sets</em>, on which this package's constants were set, are
 * utd-mhad, hapt and dsads in docs/measurements.md.
 */
@NullMarked
package org.motiondex.mining.template;

import org.jspecify.annotations.NullMarked;
