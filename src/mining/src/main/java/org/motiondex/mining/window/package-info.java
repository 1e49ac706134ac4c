/**
 * The published methods that make no transcripts. Each describes a window of every channel by a few numbers, and hands
 * those to a classifier. Their models classify and label timelines, but index nothing.
 *
 * <pre>{@code Model model = new NeuroFuzzy(options).fit(corpus, Progress.NONE);}</pre>
 */
@NullMarked
package org.motiondex.mining.window;

import org.jspecify.annotations.NullMarked;
