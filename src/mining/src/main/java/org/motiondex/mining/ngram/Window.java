package org.motiondex.mining.ngram;

import org.motiondex.mining.signal.Interval;
import org.motiondex.mining.transcript.Transcripts;

/** An interval within some transcripts, in the same time base as their span. */
public record Window(Transcripts transcripts, Interval interval) {}
