/**
 * Dynamic time warping, which checks what the n-grams suggest: it compares two movements moment by moment and lets
 * either run ahead a little.
 *
 * <pre>{@code double similarity = ResampledShape.of(a, channels).similarity(ResampledShape.of(b, channels));}</pre>
 *
 * Everything here is immutable.
 */
@NullMarked
package org.motiondex.mining.signal.dtw;

import org.jspecify.annotations.NullMarked;
