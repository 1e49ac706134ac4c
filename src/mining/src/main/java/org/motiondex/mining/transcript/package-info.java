/**
 * Channels into strings. A <em>spec</em> is one channel seen in one view at one scale. Its level, slope and curvature
 * are clustered into <em>primitives</em>, which make its alphabet; a <em>transcript</em> is the primitive of each
 * moment.
 *
 * <pre>{@code Transcripts transcripts = transcriber.transcribe(signal, subject);}</pre>
 *
 * A fitted transcriber is immutable and may be shared between threads.
 */
@NullMarked
package org.motiondex.mining.transcript;

import org.jspecify.annotations.NullMarked;
