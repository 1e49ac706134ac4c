/**
 * What every method has in common: the data that it trains on, the {@link org.motiondex.mining.model.Model} that it
 * gives, the index that the model fills, and their answers.
 *
 * <pre>{@code Classification answer = trainer.fit(corpus, progress).classify(query);}</pre>
 *
 * Models and indexes are immutable.
 */
@NullMarked
package org.motiondex.mining.model;

import org.jspecify.annotations.NullMarked;
