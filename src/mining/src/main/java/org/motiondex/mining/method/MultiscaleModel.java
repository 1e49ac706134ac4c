package org.motiondex.mining.method;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.motiondex.mining.Refusal;
import org.motiondex.mining.model.BlockGrid;
import org.motiondex.mining.model.Classification;
import org.motiondex.mining.model.Corpus;
import org.motiondex.mining.model.Filter;
import org.motiondex.mining.model.Model;
import org.motiondex.mining.model.Occurrence;
import org.motiondex.mining.model.Proposals;
import org.motiondex.mining.model.RecordingSlice;
import org.motiondex.mining.ngram.sketch.WindowSketcher;
import org.motiondex.mining.signal.Interval;
import org.motiondex.mining.signal.Signal;
import org.motiondex.mining.signal.SignalSource;
import org.motiondex.mining.template.Recogniser;
import org.motiondex.mining.template.spotting.ActiveLearner;
import org.motiondex.mining.template.spotting.Spotter;
import org.motiondex.mining.template.spotting.Tiles;
import org.motiondex.mining.template.spotting.TranscriptStore;

/**
 * A model of the {@link Multiscale} method. It also compares movements by time warping, and sketches the windows of
 * continuous recordings, so it can find similar movements inside those and propose places for a verdict.
 */
public final class MultiscaleModel extends TranscriptModel {
    /** Proposals have no option for a seed. A fixed one gives the same answer to the same verdicts. */
    private static final long PROPOSAL_SEED = 1;

    private final WindowSketcher windowSketcher;
    private final boolean favoursCopies;

    MultiscaleModel(
            Vocabulary vocabulary,
            WindowSketcher windowSketcher,
            boolean favoursCopies,
            @Nullable Recogniser recogniser,
            @Nullable Spotter spotter) {
        super(vocabulary, recogniser, spotter);
        this.windowSketcher = windowSketcher;
        this.favoursCopies = favoursCopies;
    }

    /**
     * Refuses a model of any other method.
     *
     * @param purpose completes the sentence "A model of that method cannot ..."
     */
    public static MultiscaleModel of(Model model, String purpose) {
        if (model instanceof MultiscaleModel multiscale) {
            return multiscale;
        }
        throw new Refusal(
                Refusal.Reason.NEEDS_MULTISCALE,
                "A model of the method " + model.method() + " cannot " + purpose + ".");
    }

    @Override
    public String method() {
        return Multiscale.NAME;
    }

    public WindowSketcher windowSketcher() {
        return windowSketcher;
    }

    /**
     * Whether a query that lacks some channels is scored so that the place it was cut from ranks first. It is false for
     * a model trained in format 1.
     */
    public boolean favoursCopies() {
        return favoursCopies;
    }

    @Override
    MultiscaleModel with(@Nullable Recogniser otherRecogniser, @Nullable Spotter otherSpotter) {
        return new MultiscaleModel(vocabulary(), windowSketcher, favoursCopies, otherRecogniser, otherSpotter);
    }

    @Override
    List<String> warpedChannels() {
        return channels();
    }

    @Override
    boolean labelsTimeline(Classification answer) {
        return Boolean.TRUE.equals(answer.recognised());
    }

    /** The matches in the blocks that the slice touches, in order, and none overlapping another. */
    @Override
    List<Occurrence> continuousTimeline(RecordingSlice slice) {
        if (spotter().isEmpty()) {
            return super.continuousTimeline(slice);
        }
        SignalSource source = schema().known(slice.source());
        List<Occurrence> found = new ArrayList<>();
        for (Interval block : BlockGrid.blocks(
                source,
                new Interval(
                        slice.interval().start() - BlockGrid.BEFORE_SECONDS,
                        slice.interval().end()))) {
            Signal signal = source.read(BlockGrid.withContext(block));
            found.addAll(spot(
                    Tiles.Content.of(
                            signal, vocabulary().transcriber(), vocabulary().scaler()),
                    signal.covered(),
                    block,
                    Map.of()));
        }
        return spotter().orElseThrow().timeline(found);
    }

    /** A corpus cut into tiles. Its recordings keep their positions, also those that the model cannot read. */
    Tiles tiles(Corpus aligned, TranscriptStore store) {
        return new Tiles(
                new Corpus(aligned.recordings().stream()
                        .map(r -> r.with(schema().known(r.source())))
                        .toList()),
                vocabulary().transcriber(),
                vocabulary().scaler(),
                store);
    }

    /**
     * Learns a template from the corpus's verdicts on a label, and proposes places that overlap none of them. It uses
     * the vocabulary alone, so the label may be new to the model.
     *
     * @param corpus in the model's frame; the hits and the filter number its recordings by their positions
     */
    public Proposals proposals(Corpus corpus, String label, Filter filter, int limit, TranscriptStore store) {
        Tiles tiles = tiles(corpus, store);
        if (tiles.corpus().recordings().stream()
                .filter(r -> !r.source().tracks().isEmpty())
                .noneMatch(r ->
                        r.trials().stream().anyMatch(t -> t.label().equals(label) && r.coverage(t.interval()) > 0))) {
            throw Refusal.invalid(
                    "No example of the label has samples that the active model can read. Label one in a recording that is searchable.");
        }
        return new ActiveLearner(tiles, label, PROPOSAL_SEED).proposals(filter, limit, BlockGrid.SHORT_SECONDS);
    }
}
