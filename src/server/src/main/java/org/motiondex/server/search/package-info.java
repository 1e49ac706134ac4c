/**
 * The questions that people ask: what movement is this, where else does it occur, where does a template match. A query
 * goes one way: from a route to {@link org.motiondex.server.search.Searcher}, which takes a snapshot of the index and
 * asks mining's {@code IndexSearcher}. {@code Views} renders the hits.
 */
@NullMarked
package org.motiondex.server.search;

import org.jspecify.annotations.NullMarked;
