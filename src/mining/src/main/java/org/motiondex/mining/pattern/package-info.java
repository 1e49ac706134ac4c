/**
 * Pattern search: where transcripts hold given primitives.
 *
 * <pre>{@code Condition condition = Condition.parse("<rising>+c?d", lens, primitives);}</pre>
 *
 * A {@link org.motiondex.mining.pattern.RunIndex} says which blocks may hold a condition, and only those are transcribed
 * and checked. Conditions are immutable; the index allows many readers or one writer.
 */
@NullMarked
package org.motiondex.mining.pattern;

import org.jspecify.annotations.NullMarked;
