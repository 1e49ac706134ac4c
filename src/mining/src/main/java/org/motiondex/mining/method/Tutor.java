package org.motiondex.mining.method;

import org.motiondex.mining.model.Corpus;
import org.motiondex.mining.model.Filter;
import org.motiondex.mining.model.Model;
import org.motiondex.mining.model.Proposals;
import org.motiondex.mining.refusal.Refusal;
import org.motiondex.mining.spot.ActiveLearner;
import org.motiondex.mining.spot.Tiles;
import org.motiondex.mining.spot.TranscriptStore;
import org.motiondex.mining.store.BlockGrid;

/** Proposes places for a person's verdict. It uses a model's primitives alone, so the label may be new to the model. */
public final class Tutor {
    private static final long SEED = 1;

    private final TranscriptModel model;

    /** Refuses a model of any method but the default. */
    public Tutor(Model model) {
        if (!(model instanceof TranscriptModel transcribing && transcribing.warps())) {
            throw new Refusal(
                    Refusal.Reason.NEEDS_MULTISCALE,
                    "A model of the method " + model.method() + " cannot propose matches.");
        }
        this.model = transcribing;
    }

    /**
     * Learns the label's template from the corpus's verdicts, and gives places that overlap none of them.
     *
     * @param corpus in the model's frame; hits and the filter number its recordings by their positions
     */
    public Proposals proposals(Corpus corpus, String label, Filter filter, int limit, TranscriptStore store) {
        Tiles tiles = model.tiles(corpus, store);
        if (tiles.corpus().recordings().stream()
                .filter(r -> !r.source().tracks().isEmpty())
                .noneMatch(r ->
                        r.trials().stream().anyMatch(t -> t.label().equals(label) && r.coverage(t.interval()) > 0))) {
            throw Refusal.invalid(
                    "No example of the label has samples that the active model can read. Label one in a recording that is searchable.");
        }
        return new ActiveLearner(tiles, label, SEED).proposals(filter, limit, BlockGrid.SHORT_SECONDS);
    }
}
