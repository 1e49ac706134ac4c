package org.motiondex.mining.model;

import java.util.List;
import org.motiondex.mining.Progress;
import org.motiondex.mining.signal.Signal;

/** A method with its options chosen. */
@FunctionalInterface
public interface Trainer {
    Model fit(Corpus corpus, Progress progress);

    /** A model that need only classify, which a method may be able to fit sooner. */
    default Model fitClassifier(Corpus corpus, Progress progress) {
        return fit(corpus, progress);
    }

    /** The windows that the method judges a trial by. */
    default List<Signal> windows(Signal trial) {
        return List.of(trial);
    }
}
