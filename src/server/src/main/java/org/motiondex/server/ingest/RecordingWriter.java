package org.motiondex.server.ingest;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import org.apache.commons.io.function.Uncheck;
import org.motiondex.formats.reading.Reading;
import org.motiondex.mining.activity.ActivitySummary;
import org.motiondex.mining.signal.SignalSource;
import org.motiondex.server.collection.Collection;
import org.motiondex.server.collection.CollectionStore;
import org.motiondex.server.index.Indexes;
import org.motiondex.server.model.EntryStore;
import org.motiondex.server.recording.Recording;
import org.motiondex.server.recording.RecordingStore;
import org.motiondex.server.recording.SampleStore;
import org.motiondex.server.recording.SummaryStore;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionTemplate;

/**
 * Writes a recording together with what derives from its samples: its summary, and its entry in the active model's
 * index.
 */
@Component
public class RecordingWriter {

    private final CollectionStore collections;
    private final RecordingStore recordings;
    private final SampleStore samples;
    private final SummaryStore summaries;
    private final EntryStore entries;
    private final Indexes indexes;
    private final TransactionTemplate transaction;

    /** Writes a recording's own rows, and gives its number, or nothing when there was nothing to write. */
    @FunctionalInterface
    interface Writing {
        Optional<Integer> run() throws IOException;
    }

    RecordingWriter(
            CollectionStore collections,
            RecordingStore recordings,
            SampleStore samples,
            SummaryStore summaries,
            EntryStore entries,
            Indexes indexes,
            TransactionTemplate transaction) {
        this.collections = collections;
        this.recordings = recordings;
        this.samples = samples;
        this.summaries = summaries;
        this.entries = entries;
        this.indexes = indexes;
        this.transaction = transaction;
    }

    /** Replaces all that derives from a recording's files. */
    public void rebuild(Recording recording, Reading reading) throws IOException {
        write(
                recording.collectionId(),
                recording.nodes().source(reading),
                recording.details().basis(),
                false,
                () -> {
                    recordings.describe(recording.number(), reading);
                    samples.write(recording.number(), reading);
                    return Optional.of(recording.number());
                });
    }

    /**
     * Writes a recording together with its summary and its entry for the active model, and returns whether anything was
     * written. The collection is locked only at the end; if another model has become active by then, all is done again.
     */
    boolean write(int collectionId, SignalSource source, EntryStore.Basis basis, boolean isNew, Writing writing)
            throws IOException {
        ActivitySummary summary = ActivitySummary.of(source);
        while (true) {
            UUID model = collections.require(collectionId).activeModel();
            try (EntryStore.Prepared entry = model == null ? null : entries.prepare(model, source, basis);
                    Indexes.Arrival arrival = indexes.arrival()) {
                Optional<Collection> after = requireNonNull(transaction.execute(status -> Uncheck.get(writing::run)
                        .map(number -> {
                            arrival.announce(number, isNew);
                            summaries.put(number, summary);
                            if (entry != null) {
                                entries.store(number, entry);
                            }
                            Collection locked = recordings.touch(collectionId, number);
                            if (!Objects.equals(locked.activeModel(), model)) {
                                status.setRollbackOnly();
                            }
                            return locked;
                        })));
                if (after.isEmpty() || Objects.equals(after.get().activeModel(), model)) {
                    after.ifPresent(arrival::publish);
                    return after.isPresent();
                }
            }
        }
    }
}
