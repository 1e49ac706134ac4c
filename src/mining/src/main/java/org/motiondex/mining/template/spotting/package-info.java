/**
 * Templates that find labelled movements inside continuous recordings, from half a second to minutes long.
 *
 * <pre>{@code List<Occurrence> found = TemplateSpotter.fit(tiles, labels, null, seed, null, progress).spot(...);}</pre>
 *
 * Time is cut into <em>frames</em> at a label's own {@code Timescale}. {@code FrameScorer} weighs the n-grams around each frame,
 * and {@code IntervalDecoder} turns the scores into intervals. {@code TemplateFit} learns both from <em>clips</em>, and {@code
 * ActiveLearner} does so after every verdict. With few examples, {@code WarpScorer} adds time warping. {@code ShareSpotter} is the
 * classic method's way, and {@code ExemplarSpotter} that of model format 1. A fitted spotter is immutable.
 */
@NullMarked
package org.motiondex.mining.template.spotting;

import org.jspecify.annotations.NullMarked;
