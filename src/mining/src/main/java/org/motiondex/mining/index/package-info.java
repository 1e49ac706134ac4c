/**
 * What an index keeps, and the files that it keeps it in. A recording's {@link org.motiondex.mining.index.IndexEntry}
 * has one part for the whole recording, and one {@link org.motiondex.mining.index.Block} for each few minutes. An
 * {@link org.motiondex.mining.index.IndexSegment} is a file of some entries, laid out for searching; it depends on a
 * model's vocabulary alone. A {@link org.motiondex.mining.index.MatchList} holds what one model's templates find in one
 * segment.
 *
 * <pre>{@code
 * IndexEntry entry = IndexEntry.of(model, source, null, null);
 * SegmentView segment = new Indexer(model).segmentOf(List.of(entry), directory);
 * }</pre>
 *
 * Files never change, so any number of threads may read them.
 */
@NullMarked
package org.motiondex.mining.index;

import org.jspecify.annotations.NullMarked;
