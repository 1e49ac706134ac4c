/**
 * The searches. All that use an index go through {@link org.motiondex.mining.search.IndexSearcher}:
 *
 * <pre>{@code
 * List<Hit> hits = new IndexSearcher(model, segments).similar(query, new Search(Scope.ANYWHERE, 10));
 * }</pre>
 *
 * It hands whole recordings to {@code RecordingSearch}, intervals inside them to {@code SubsequenceSearch}, and motifs
 * to {@code MotifDiscovery}. None of those calls back. A {@link org.motiondex.mining.search.Timeline} needs no index:
 * it gives a model's labels to one recording's segments of action.
 */
@NullMarked
package org.motiondex.mining.search;

import org.jspecify.annotations.NullMarked;
