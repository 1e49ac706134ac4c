/**
 * N-grams of transcripts: how they are cut and counted, which of them tell a label from the others, and the Patricia
 * tree that leads from an n-gram to the places that hold it.
 *
 * <pre>{@code float[] values = vocabulary.values(transcripts);}</pre>
 *
 * Everything is immutable except the dictionary, whose owner keeps writers and readers apart.
 */
@NullMarked
package org.motiondex.mining.ngram;

import org.jspecify.annotations.NullMarked;
