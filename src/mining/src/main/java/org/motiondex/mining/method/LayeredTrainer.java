package org.motiondex.mining.method;

import java.util.Optional;
import org.motiondex.mining.Progress;
import org.motiondex.mining.model.Corpus;
import org.motiondex.mining.model.Model;
import org.motiondex.mining.model.Trainer;
import org.motiondex.mining.template.spotting.TranscriptStore;

/** A method whose models have two layers: a vocabulary, which the index depends on, and templates, which can be learned again without it. */
public interface LayeredTrainer extends Trainer {
    /** The reason when the option says so. */
    String ASKED = "The option refit asked for it.";

    /** Why a model's vocabulary cannot be kept for a corpus, as a sentence; nothing when it can. */
    Optional<String> whyRefit(Model active, Corpus corpus);

    /**
     * A model with the vocabulary of another, which passed {@link #whyRefit}. Of the samples, it reads only examples,
     * counterexamples and their surroundings.
     *
     * @param aligned in the vocabulary's frame
     * @param afresh whether every template must be learned again, even one whose verdicts are as they were
     */
    Model relearn(Model active, Corpus aligned, TranscriptStore store, boolean afresh, Progress progress);
}
