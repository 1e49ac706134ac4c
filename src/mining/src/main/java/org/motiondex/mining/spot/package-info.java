/**
 * Spots labelled movements in continuous recordings. A label names either single movements, like standing up, which are
 * found by warping a few exemplars along the signal, or something sustained, like walking, whose bouts are runs of
 * windows.
 *
 * <pre>{@code List<Occurrence> found = spotter.spot(transcripts, outline, covered, block);}</pre>
 *
 * A fitted spotter is immutable.
 */
@NullMarked
package org.motiondex.mining.spot;

import org.jspecify.annotations.NullMarked;
