/**
 * N-grams of transcripts: how they are cut and counted, and which of them tell a label from the others.
 *
 * <pre>{@code float[] values = vocabulary.values(transcripts);}</pre>
 *
 * Everything is immutable.
 */
@NullMarked
package org.motiondex.mining.ngram;

import org.jspecify.annotations.NullMarked;
