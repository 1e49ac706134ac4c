/**
 * The two transcript methods, assembled from the other packages, and the file that holds a model of any method.
 *
 * <pre>{@code Model model = Methods.trainer("multiscale", new Options(Map.of())).fit(corpus, Progress.NONE);}</pre>
 *
 * {@code Multiscale} trains a {@link org.motiondex.mining.method.MultiscaleModel}, and {@code Classic} a
 * {@code ClassicModel}. Both are a {@link org.motiondex.mining.method.TranscriptModel}. Models are immutable.
 */
@NullMarked
package org.motiondex.mining.method;

import org.jspecify.annotations.NullMarked;
