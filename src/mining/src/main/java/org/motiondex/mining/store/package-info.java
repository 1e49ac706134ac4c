/**
 * What an index keeps, and the files that it keeps it in. A recording's <em>entry</em> is an {@link
 * org.motiondex.mining.store.RecordingEntry} and its {@link org.motiondex.mining.store.Block}s. An {@link
 * org.motiondex.mining.store.IndexSegment} holds some entries, laid out for searching, and depends on a model's
 * vocabulary alone. A {@link org.motiondex.mining.store.MatchList} holds what one model's templates find in one segment.
 * Files never change, so any number of threads may read them.
 *
 * <pre>{@code parts.forEach(part -> writer.add(recording, stamp, part)); writer.finish(name);}</pre>
 */
@NullMarked
package org.motiondex.mining.store;

import org.jspecify.annotations.NullMarked;
