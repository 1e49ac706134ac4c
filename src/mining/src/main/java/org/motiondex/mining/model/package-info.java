/**
 * What every method has in common: the data that it trains on, the {@link org.motiondex.mining.model.Model} that it
 * gives, the index that the model fills, and their answers.
 *
 * <pre>{@code model.entry(recording, subject).forEach(part -> index.add(number, part.get()));}</pre>
 *
 * A model is immutable. An index allows many readers or one writer, and its owner sees to that.
 */
@NullMarked
package org.motiondex.mining.model;

import org.jspecify.annotations.NullMarked;
