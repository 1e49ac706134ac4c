package org.motiondex.server.index;

import java.util.Comparator;
import java.util.List;
import java.util.UUID;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.motiondex.formats.input.UnreadableException;
import org.motiondex.mining.index.Indexer;
import org.motiondex.mining.method.TranscriptModel;
import org.motiondex.mining.model.Filter;
import org.motiondex.mining.model.Template;
import org.motiondex.mining.search.IndexSearcher;
import org.motiondex.mining.search.Scope;
import org.motiondex.mining.template.spotting.TranscriptStore;
import org.motiondex.server.recording.Selection;
import org.motiondex.server.service.Checks;
import org.motiondex.server.service.ServiceException;

/**
 * One model's index at one moment, with the {@link RecordingMetadata} of each recording. Later changes do not show in
 * it. Close it when done.
 */
public final class IndexSnapshot implements AutoCloseable {
    private final UUID modelId;
    private final TranscriptModel model;
    private final LiveEntries liveEntries;
    private final SegmentFolder.Lease lease;

    IndexSnapshot(UUID modelId, TranscriptModel model, LiveEntries liveEntries, SegmentFolder.Lease lease) {
        this.modelId = modelId;
        this.model = model;
        this.liveEntries = liveEntries;
        this.lease = lease;
    }

    public UUID modelId() {
        return modelId;
    }

    public TranscriptModel model() {
        return model;
    }

    public IndexSearcher searcher() {
        return new IndexSearcher(model, liveEntries.views(modelId));
    }

    /** The indexed transcripts of some recordings, for a corpus that has them in the order of these numbers. */
    public TranscriptStore transcripts(List<Integer> numbers) {
        return new Indexer(model).transcripts(liveEntries.views(null), numbers);
    }

    /**
     * Finds a label's template, and returns the label as the model spells it. A model of an earlier release may have it
     * in another Unicode normal form.
     */
    public String requireTemplate(String label) {
        return model.templates().stream()
                .map(Template::label)
                .filter(own -> Checks.composed(own).equals(Checks.composed(label)))
                .findFirst()
                .orElseThrow(() ->
                        ServiceException.notFound("The active model has no template " + UnreadableException.quote(label)
                                + ". It has " + model.labels() + ". A new label gets one when you train again."));
    }

    /** Whether every recording has an entry. */
    boolean isWhole() {
        return liveEntries.catalogue().revision() == liveEntries.catalogue().seen();
    }

    /** The recordings' numbers, in the order in which training takes them. */
    public List<Integer> recordings() {
        return liveEntries.catalogue().recordings().values().stream()
                .sorted(Comparator.comparingLong(ChangeFeed.Changed::order))
                .map(ChangeFeed.Changed::number)
                .toList();
    }

    public RecordingMetadata metadata(int recording) {
        return liveEntries.catalogue().recordings().get(recording).metadata();
    }

    /** A search filter that admits the selected places. */
    public Filter filter(Selection selection, Scope scope) {
        return RecordingMetadata.filter(this::metadata, selection, scope);
    }

    /** A search filter for a corpus, which refers to each recording by its position in the list of numbers. */
    public Filter filter(Selection selection, List<Integer> numbers) {
        return RecordingMetadata.filter(position -> metadata(numbers.get(position)), selection, Scope.ANYWHERE);
    }

    /**
     * Warnings about the recordings that a search cannot read or filter. Only those that the predicate accepts count.
     */
    public List<String> warnings(Selection selection, IntPredicate recordings) {
        if (liveEntries.catalogue().allSearchable() && selection.when().isAlways()) {
            return List.of();
        }
        List<RecordingMetadata> known = recordings().stream()
                .filter(recordings::test)
                .map(this::metadata)
                .toList();
        return Stream.concat(
                        RecordingMetadata.warnings(known, selection).stream(),
                        RecordingMetadata.timeWarnings(known, selection).stream())
                .toList();
    }

    public List<String> warnings(Selection selection) {
        return warnings(selection, recording -> true);
    }

    @Override
    public void close() {
        lease.close();
    }
}
