/**
 * Estimates the orientation in which each node was worn, and rotates its axes into the collection's reference frame. No
 * label is used, and no stored sample is changed: the rotation is applied as samples are read.
 *
 * <pre>{@code SignalSource aligned = reference.orientation(source).apply(source);}</pre>
 *
 * A <em>signature</em> is a feature vector of a few seconds of one node, which can be rotated without the samples. The
 * <em>reference</em> holds the signatures of some windows of the collection, its <em>exemplars</em>. <em>As worn</em>
 * means with no rotation. A node is rotated only when that brings its windows clearly nearer to exemplars than they are
 * as worn. Everything here is immutable.
 */
@NullMarked
package org.motiondex.mining.signal.orientation;

import org.jspecify.annotations.NullMarked;
