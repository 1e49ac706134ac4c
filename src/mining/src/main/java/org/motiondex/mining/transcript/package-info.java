/**
 * Turns channels into strings by vector quantization. A <em>spec</em> is one channel in one view at one scale. Its
 * level, slope and curvature are clustered into <em>primitives</em>, which make up its alphabet. A <em>transcript</em>
 * is the sequence of primitives at even steps of time.
 *
 * <pre>{@code Transcripts transcripts = transcriber.transcribe(signal, subject);}</pre>
 *
 * A fitted transcriber is immutable and may be shared between threads.
 */
@NullMarked
package org.motiondex.mining.transcript;

import org.jspecify.annotations.NullMarked;
