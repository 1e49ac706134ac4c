package org.motiondex.mining.model;

import org.motiondex.mining.progress.Progress;

/** A method with its options chosen. */
@FunctionalInterface
public interface Trainer {
    Model fit(Corpus corpus, Progress progress);
}
