package org.motiondex.mining.template;

import org.motiondex.mining.signal.dtw.ResampledShape;
import org.motiondex.mining.transcript.Transcripts;

/** An interval in the two forms that a recogniser reads: transcripts for n-grams, and a shape for time warping. */
public record Movement(Transcripts transcripts, ResampledShape shape) {}
