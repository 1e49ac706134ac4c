/**
 * The algorithms, as a plain library: no Spring, SQL, HTTP or device formats. A recording passes through these packages
 * in order, and each imports only those before it:
 *
 * <pre>
 * signal      samples, rotated into the collection's frame; time warping
 * transcript  each channel as a string of motion primitives
 * ngram       counts of short sequences of primitives, and sketches of those counts
 * template    the n-grams that identify a label, for whole trials and inside long recordings
 * index       transcripts, sketches and matches in immutable files
 * search      similar movements, matches, patterns, motifs and timelines
 * </pre>
 *
 * {@code model} has the types that all methods share, and {@code method} puts the first four stages together into the
 * two transcript methods. {@code papers} holds the other published methods with their classifiers, and
 * {@code evaluation} compares any of them. {@code activity} measures gait and daily activity, and needs no model.
 * {@code math} and {@code codec} are used by all the others. docs/glossary.md defines the terms.
 */
@NullMarked
package org.motiondex.mining;

import org.jspecify.annotations.NullMarked;
