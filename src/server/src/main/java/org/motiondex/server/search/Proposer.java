package org.motiondex.server.search;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.Scheduler;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import java.util.stream.IntStream;
import org.motiondex.formats.input.UnreadableException;
import org.motiondex.mining.method.Tutor;
import org.motiondex.mining.model.Model;
import org.motiondex.mining.model.Proposals;
import org.motiondex.mining.model.Scope;
import org.motiondex.mining.signal.Interval;
import org.motiondex.mining.spot.Tiles;
import org.motiondex.server.collection.Collection;
import org.motiondex.server.index.Card;
import org.motiondex.server.model.ModelStore;
import org.motiondex.server.recording.NodeRenaming;
import org.motiondex.server.recording.Recording;
import org.motiondex.server.recording.Selection;
import org.motiondex.server.training.Corpora;
import org.motiondex.server.web.Problem;
import org.springframework.stereotype.Component;

/**
 * Finds the places that are worth a person's next verdicts on a label. Each call learns the template anew from the
 * stored labels and rejections, so nothing of a teaching session is kept but the transcripts, to save reading samples.
 */
@Component
class Proposer {
    /** Transcripts leave the memory this long after their last use, and so after their recording's deletion. */
    private static final Duration KEPT = Duration.ofMinutes(10);

    private final Corpora corpora;
    private final ModelStore models;
    private final Cache<Key, Tiles.Content> tiles = Caffeine.newBuilder()
            .maximumWeight(Runtime.getRuntime().maxMemory() / 8)
            .weigher((Key key, Tiles.Content content) -> content.bytes())
            .expireAfterAccess(KEPT)
            .scheduler(Scheduler.systemScheduler())
            .build();

    /** All that a tile's transcripts depend on. */
    private record Key(UUID model, int recording, NodeRenaming nodes, Interval stretch) {}

    /** The proposals in the order in which to ask, and what was left out of the search. */
    record Proposed(List<Found> places, List<String> warnings) {}

    Proposer(Corpora corpora, ModelStore models) {
        this.corpora = corpora;
        this.models = models;
    }

    /** Learns from the whole collection, and proposes within the selection. */
    Proposed propose(Collection collection, String label, Selection selection, int limit) {
        UUID id = collection.requireModel();
        Model model = models.load(id);
        Tutor tutor = new Tutor(model);
        Corpora.Snapshot snapshot = corpora.aligned(collection, id);
        List<Recording> recordings = snapshot.recordings();
        List<Card> cards = IntStream.range(0, recordings.size())
                .mapToObj(r -> Card.of(
                        recordings.get(r), snapshot.corpus().recordings().get(r).trials(), model))
                .toList();
        if (cards.stream()
                .flatMap(card -> card.trials().stream())
                .noneMatch(trial -> trial.label().equals(label))) {
            throw Problem.notFound("The collection has no example of the label " + UnreadableException.quote(label)
                    + ". Add one with POST /api/v1/recordings/{id}/labels.");
        }
        Proposals proposals = tutor.proposals(
                snapshot.corpus(), label, Card.filter(cards::get, selection, Scope.ANYWHERE), limit, (tile, make) -> {
                    Recording recording = recordings.get(tile.recording());
                    return tiles.get(
                            new Key(id, recording.number(), recording.nodes(), tile.stretch()), key -> make.get());
                });
        List<String> warnings = new ArrayList<>(Card.warnings(cards, selection));
        if (!proposals.complete()) {
            warnings.add(String.format(
                    Locale.ROOT,
                    "These come from a sample of %.0f hours, which changes with each verdict. To look at all of a part, filter by subject or date.",
                    proposals.searchedSeconds() / 3600));
        }
        return new Proposed(
                proposals.hits().stream()
                        .map(hit -> new Found(hit, cards.get(hit.recording())))
                        .toList(),
                warnings);
    }
}
