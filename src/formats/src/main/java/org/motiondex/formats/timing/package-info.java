/**
 * Stamps into an even grid. A feed's stamps are repaired (stray ones, wraps, summer time), its rows sorted and rid of
 * repeats, its rate measured and its gaps found; then each row has its place.
 *
 * <pre>{@code SampleGrid timeline = SampleGrid.of(feed, draft);}</pre>
 *
 * Every step reads buffers from start to end, so memory does not grow with the file.
 */
@NullMarked
package org.motiondex.formats.timing;

import org.jspecify.annotations.NullMarked;
