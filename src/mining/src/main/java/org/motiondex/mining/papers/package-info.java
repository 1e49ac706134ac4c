/**
 * The published methods that make no transcripts, and the classifiers that they use. Each describes a window of every
 * channel by a few numbers, and hands those to a classifier. Their models classify and label timelines, but index nothing.
 *
 * <pre>{@code Model model = WindowMethods.TRAINERS.get("neuro-fuzzy").apply(options).fit(corpus, Progress.NONE);}</pre>
 *
 * Smile fits the classifiers that it has. Each is then kept as plain numbers, so a model file never holds a library's objects.
 * All are immutable, and the same rows and seed give the same one.
 */
@NullMarked
package org.motiondex.mining.papers;

import org.jspecify.annotations.NullMarked;
