/**
 * Templates that find labelled movements inside continuous recordings, from half a second to minutes long.
 *
 * <pre>{@code
 * Spotter spotter = TemplateSpotter.fit(tiles, labels, null, seed, null, progress);
 * List<Occurrence> found = spotter.spot(content, covered, block, Map.of());
 * }</pre>
 *
 * Time is cut into <em>frames</em> at a label's own {@code Timescale}. {@code FrameScorer} weighs the n-grams around
 * each frame, and {@code IntervalDecoder} turns the scores into intervals. {@code TemplateFit} learns both from
 * <em>clips</em>, and {@code ActiveLearner} does so after every verdict. With few examples, {@code WarpScorer} adds
 * time warping. {@code SlidingWindowSpotter} serves the classic method, and {@code ExemplarSpotter} models of format 1. A
 * fitted spotter is immutable.
 *
 * <p>A <em>stretch</em> is an interval without a gap. A <em>place</em> is an interval that a template finds, and a
 * <em>match</em> is a place whose score reaches α. An <em>episode</em> is a long occurrence without a fixed course,
 * such as a bout of walking. The <em>continuous data sets</em>, on which this package's constants were set, are hapt,
 * tug-phone, daphnet and voisard-gait in docs/measurements.md.
 */
@NullMarked
package org.motiondex.mining.template.spotting;

import org.jspecify.annotations.NullMarked;
