package org.motiondex.mining.method;

import java.util.Optional;
import org.motiondex.mining.Progress;
import org.motiondex.mining.model.Corpus;
import org.motiondex.mining.model.Model;
import org.motiondex.mining.model.Trainer;
import org.motiondex.mining.template.spotting.TranscriptStore;

/**
 * A method whose models have two layers: a vocabulary, which the index depends on, and templates, which can be learned
 * again without a new vocabulary or index.
 */
public interface LayeredTrainer extends Trainer {
    /** The answer of {@link #whyRefit} when the option {@code refit} is set. */
    String ASKED = "The option refit asked for it.";

    /** Why a model's vocabulary cannot be kept for a corpus, as a sentence for the user. Empty when it can be kept. */
    Optional<String> whyRefit(Model active, Corpus corpus);

    /**
     * Learns new templates on the vocabulary of the active model, for which {@link #whyRefit} must be empty. Of the
     * samples, it reads only examples, counterexamples and their surroundings.
     *
     * @param aligned the corpus, rotated into the vocabulary's reference frame
     * @param afresh whether every template must be learned again, even one whose verdicts are unchanged
     */
    Model relearn(Model active, Corpus aligned, TranscriptStore store, boolean afresh, Progress progress);
}
