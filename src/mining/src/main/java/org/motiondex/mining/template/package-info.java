/**
 * Labels from transcripts. Both recognisers choose n-grams by information gain: the published one lets each channel
 * vote through a Patricia tree, and the default one weighs them all by ridge regression.
 *
 * <pre>{@code Classification answer = recogniser.classify(movement);}</pre>
 *
 * A fitted recogniser is immutable.
 */
@NullMarked
package org.motiondex.mining.template;

import org.jspecify.annotations.NullMarked;
