package org.motiondex.mining.model;

import java.util.List;
import org.motiondex.mining.progress.Progress;
import org.motiondex.mining.signal.Signal;

/** A method with its options chosen. */
@FunctionalInterface
public interface Trainer {
    Model fit(Corpus corpus, Progress progress);

    /** The windows that the method judges a trial by. */
    default List<Signal> windows(Signal trial) {
        return List.of(trial);
    }
}
