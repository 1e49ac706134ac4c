/**
 * Sketches: short vectors that sum up an interval's n-grams, so that the dot product of two says how alike they are.
 *
 * <pre>{@code byte[] sketch = sketcher.sketch(transcripts);}</pre>
 *
 * No label is used. A fitted sketcher is immutable.
 */
@NullMarked
package org.motiondex.mining.ngram.sketch;

import org.jspecify.annotations.NullMarked;
