/**
 * N-grams of transcripts: how they are cut and counted, which of them tell a label from the others, and patterns.
 *
 * <pre>{@code float[] values = bag.values(transcripts);}</pre>
 *
 * A {@link org.motiondex.mining.ngram.BagOfNgrams} describes a whole trial, and {@link
 * org.motiondex.mining.ngram.WindowNgrams} a window of a long recording. An index lists {@link
 * org.motiondex.mining.ngram.RunNgrams}, which say where a {@link org.motiondex.mining.ngram.Condition} may hold. Everything is
 * immutable.
 */
@NullMarked
package org.motiondex.mining.ngram;

import org.jspecify.annotations.NullMarked;
