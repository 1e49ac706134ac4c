/**
 * Pattern search: where transcripts hold given primitives.
 *
 * <pre>{@code Condition condition = Condition.parse("<rising>+c?d", spec, primitives);}</pre>
 *
 * The lists of {@link org.motiondex.mining.pattern.RunNgrams} say which blocks may hold a condition, and only those are
 * transcribed and checked. Everything is immutable.
 */
@NullMarked
package org.motiondex.mining.pattern;

import org.jspecify.annotations.NullMarked;
