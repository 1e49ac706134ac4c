/**
 * The methods by name, each put together from the other packages' parts, and the file that holds a model.
 *
 * <pre>{@code Model model = Methods.trainer("multiscale", new Options(Map.of())).fit(corpus, Progress.NONE);}</pre>
 */
@NullMarked
package org.motiondex.mining.method;

import org.jspecify.annotations.NullMarked;
