package org.motiondex.mining.ngram;

import org.motiondex.mining.signal.Interval;
import org.motiondex.mining.transcript.Transcripts;

/** An interval of some transcripts, on their clock. */
public record Window(Transcripts transcripts, Interval interval) {}
