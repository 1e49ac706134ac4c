package org.motiondex.mining.template;

import org.motiondex.mining.signal.dtw.ResampledShape;
import org.motiondex.mining.transcript.Transcripts;

/** An interval in the two forms that it is judged by. */
public record Movement(Transcripts transcripts, ResampledShape shape) {}
