package org.motiondex.server.search;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.motiondex.formats.input.UnreadableException;
import org.motiondex.mining.method.MultiscaleModel;
import org.motiondex.mining.model.Corpus;
import org.motiondex.mining.model.Proposals;
import org.motiondex.mining.signal.SignalSource;
import org.motiondex.server.index.IndexSnapshot;
import org.motiondex.server.recording.AlignedSamples;
import org.motiondex.server.recording.RecordingStore;
import org.motiondex.server.recording.Selection;
import org.motiondex.server.service.Page;
import org.motiondex.server.service.ServiceException;
import org.springframework.stereotype.Component;

/**
 * Finds the places that are worth a person's next verdicts on a label. Each call learns the template anew from the
 * stored labels and rejections and the index's transcripts, so nothing of a teaching session is kept.
 */
@Component
class Proposer {
    private final RecordingStore recordings;
    private final AlignedSamples samples;

    Proposer(RecordingStore recordings, AlignedSamples samples) {
        this.recordings = recordings;
        this.samples = samples;
    }

    /** Learns from the whole collection, and proposes within the selection. */
    Page<RecordingHit> propose(
            IndexSnapshot live, MultiscaleModel model, String label, Selection selection, int limit) {
        List<Integer> numbers = live.recordings();
        if (numbers.stream()
                .flatMap(number -> live.metadata(number).trials().stream())
                .noneMatch(trial -> trial.label().equals(label))) {
            throw ServiceException.notFound("The collection has no example of the label "
                    + UnreadableException.quote(label) + ". Add one with POST /api/v1/recordings/{id}/labels.");
        }
        Proposals proposals = model.proposals(
                corpus(live, numbers), label, live.filter(selection, numbers), limit, live.transcripts(numbers));
        List<String> warnings = new ArrayList<>(live.warnings(selection));
        if (!proposals.complete()) {
            warnings.add(String.format(
                    Locale.ROOT,
                    "These come from %.0f hours: those that the index's n-grams favour, and a sample that changes with each verdict. To score all of a part, filter by subject or date.",
                    proposals.searchedSeconds() / 3600));
        }
        return new Page<>(
                RecordingHit.class,
                proposals.hits().stream()
                        .map(hit -> new RecordingHit(hit, live.metadata(numbers.get(hit.recording())), null))
                        .toList(),
                null,
                warnings,
                proposals.matches());
    }

    private Corpus corpus(IndexSnapshot live, List<Integer> numbers) {
        Map<Integer, SignalSource> sources = new ConcurrentHashMap<>();
        Function<Integer, SignalSource> source = number -> samples.of(
                recordings
                        .find(number)
                        .orElseThrow(() -> ServiceException.conflict("A recording has just been deleted. Ask again.")),
                live.modelId());
        return new Corpus(numbers.stream()
                .map(number -> live.metadata(number).recording(() -> sources.computeIfAbsent(number, source)))
                .toList());
    }
}
