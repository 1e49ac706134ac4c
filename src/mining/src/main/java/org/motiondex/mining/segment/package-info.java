/**
 * Divides a recording into action and rest, and lays labels over the action.
 *
 * <pre>{@code List<Interval> actions = new Segmenter(source).segments(source.span());}</pre>
 *
 * Segmentation needs no model. Everything here is immutable.
 */
@NullMarked
package org.motiondex.mining.segment;

import org.jspecify.annotations.NullMarked;
