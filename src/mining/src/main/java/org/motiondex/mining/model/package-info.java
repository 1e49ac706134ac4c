/**
 * What every method has in common: the {@link org.motiondex.mining.model.Corpus} that it trains on, the
 * {@link org.motiondex.mining.model.Model} that it gives, and that model's queries and results.
 *
 * <pre>{@code Classification answer = trainer.fit(corpus, progress).classify(query);}</pre>
 *
 * Models are immutable.
 */
@NullMarked
package org.motiondex.mining.model;

import org.jspecify.annotations.NullMarked;
