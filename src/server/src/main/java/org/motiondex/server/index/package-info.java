/**
 * Index files in the data folder, kept in step with the database, of which they are a cache. Nothing pushes changes
 * here: each request reads its collection's revision, and an index that is behind catches up before it answers. So a
 * search sees every change that was acknowledged before it began, whichever server made it.
 *
 * <pre>{@code
 * try (IndexSnapshot live = indexes.of(collection)) {
 *     hits = live.searcher().similar(query, search);
 * }
 * }</pre>
 */
@NullMarked
package org.motiondex.server.index;

import org.jspecify.annotations.NullMarked;
