/**
 * N-grams of transcripts: how they are extracted and counted, which of them distinguish a label from the others, and
 * patterns over transcripts. An n-gram's <em>share</em> is its relative frequency. A <em>word</em> is an n-gram that
 * serves as a feature or as a term of the index.
 *
 * <pre>{@code float[] values = bag.values(transcripts);}</pre>
 *
 * A {@link org.motiondex.mining.ngram.BagOfNgrams} describes a whole trial, and
 * {@link org.motiondex.mining.ngram.WindowNgrams} a window of a long recording. An index lists
 * {@link org.motiondex.mining.ngram.RunNgrams}, which say where a {@link org.motiondex.mining.ngram.Condition} may
 * hold. Everything is immutable.
 */
@NullMarked
package org.motiondex.mining.ngram;

import org.jspecify.annotations.NullMarked;
