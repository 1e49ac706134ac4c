/**
 * Dynamic time warping (DTW), which verifies and re-ranks the candidates that the n-grams find. It compares two
 * movements point by point, and allows for differences in timing.
 *
 * <pre>{@code double similarity = ResampledShape.of(a, channels).similarity(ResampledShape.of(b, channels));}</pre>
 *
 * Everything here is immutable.
 */
@NullMarked
package org.motiondex.mining.signal.dtw;

import org.jspecify.annotations.NullMarked;
