package org.motiondex.mining.model;

import java.util.List;
import org.motiondex.mining.Progress;
import org.motiondex.mining.signal.Signal;

/** A method with its options chosen. */
@FunctionalInterface
public interface Trainer {
    Model fit(Corpus corpus, Progress progress);

    /** Fits a model that is used only to classify, so a method may skip what only searches need. */
    default Model fitClassifier(Corpus corpus, Progress progress) {
        return fit(corpus, progress);
    }

    /** The windows into which the method cuts a trial to classify it; by default, the whole trial. */
    default List<Signal> windows(Signal trial) {
        return List.of(trial);
    }
}
