/**
 * Continuous recordings, cut into blocks, and the searches inside them.
 *
 * <pre>{@code List<Find> finds = new Archive(maker, segments).similar(query, search);}</pre>
 *
 * A window is one of the overlapping intervals that are sketched; a piece is a segment, or part of a long one. An
 * archive never changes, so any number of threads may search it.
 */
@NullMarked
package org.motiondex.mining.archive;

import org.jspecify.annotations.NullMarked;
