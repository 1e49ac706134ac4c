/**
 * Recordings in PostgreSQL: the uploaded bytes, the samples read from them, and labels.
 *
 * <pre>{@code Signal signal = samples.of(recordings.require(id)).read(new Interval(0, 10));}</pre>
 *
 * The stores hold no state, and join the caller's transaction when there is one.
 */
@NullMarked
package org.motiondex.server.recording;

import org.jspecify.annotations.NullMarked;
