/**
 * Continuous recordings, cut into blocks, and the searches inside them.
 *
 * <pre>{@code archive.add(recording, seconds, Block.open(maker.block(source, subject, span, segmenter).seal()));}</pre>
 *
 * A window is one of the overlapping intervals that are sketched; a piece is a segment, or part of a long one. An
 * archive allows many readers or one writer.
 */
@NullMarked
package org.motiondex.mining.archive;

import org.jspecify.annotations.NullMarked;
