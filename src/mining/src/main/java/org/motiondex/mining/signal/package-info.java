/**
 * Sampled movement. A <em>channel</em> is one evenly sampled series in which NaN marks a gap. A {@link
 * org.motiondex.mining.signal.Signal} holds an interval of several channels in memory; a {@link
 * org.motiondex.mining.signal.SignalSource} hands out intervals of a recording of any length:
 *
 * <pre>{@code Signal firstMinute = source.read(new Interval(0, 60));}</pre>
 *
 * Times are seconds from the recording's first sample. Nobody writes to a channel's array once it is built.
 */
@NullMarked
package org.motiondex.mining.signal;

import org.jspecify.annotations.NullMarked;
