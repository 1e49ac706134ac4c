/**
 * Finds which way round each node was worn, and turns its axes into the collection's frame. No label is used, and no
 * stored sample is changed: the rotation is applied as samples are read.
 *
 * <pre>{@code SignalSource aligned = reference.orientation(source).apply(source);}</pre>
 *
 * A <em>signature</em> sums up a few seconds of one node in vectors and matrices that turn with it. The
 * <em>reference</em> holds the signatures of some windows of the collection, its <em>exemplars</em>. A node is turned
 * only when its windows then lie clearly nearer to exemplars than they do as worn. Everything here is immutable.
 */
@NullMarked
package org.motiondex.mining.signal.orientation;

import org.jspecify.annotations.NullMarked;
