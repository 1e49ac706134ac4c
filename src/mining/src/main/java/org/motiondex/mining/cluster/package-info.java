/**
 * Clustering, which turns points into primitives: k-means, Gaussian mixtures, and the rules that choose k.
 *
 * <pre>{@code Clusters clusters = Clustering.GMM.fit(points, KRule.AIC, 12, new SplittableRandom(seed));}</pre>
 *
 * Both accept constant and coarsely quantised points, and then return fewer clusters than asked for. The libraries'
 * versions throw on those or return NaN, which is why these are written here. Fitted clusters are immutable.
 */
@NullMarked
package org.motiondex.mining.cluster;

import org.jspecify.annotations.NullMarked;
