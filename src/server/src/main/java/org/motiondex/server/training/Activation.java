package org.motiondex.server.training;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.motiondex.mining.model.Model;
import org.motiondex.mining.progress.Progress;
import org.motiondex.server.collection.CollectionStore;
import org.motiondex.server.index.Indexes;
import org.motiondex.server.job.Attempt;
import org.motiondex.server.model.EntryStore;
import org.motiondex.server.model.ModelStore;
import org.motiondex.server.recording.Recording;
import org.motiondex.server.recording.RecordingStore;
import org.motiondex.server.recording.SampleStore;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionTemplate;

/** The end of a job that brings a model: fills its index, and makes it active in one step. */
@Component
class Activation {
    private final CollectionStore collections;
    private final RecordingStore recordings;
    private final SampleStore samples;
    private final ModelStore models;
    private final EntryStore entries;
    private final Indexes indexes;
    private final TransactionTemplate transaction;

    Activation(
            CollectionStore collections,
            RecordingStore recordings,
            SampleStore samples,
            ModelStore models,
            EntryStore entries,
            Indexes indexes,
            TransactionTemplate transaction) {
        this.collections = collections;
        this.recordings = recordings;
        this.samples = samples;
        this.models = models;
        this.entries = entries;
        this.indexes = indexes;
        this.transaction = transaction;
    }

    void run(Attempt attempt, Model model, ModelStore.Origin origin, List<String> warnings, Progress progress) {
        run(attempt, models.insert(attempt.collectionId(), attempt.job(), model, origin), warnings, progress);
    }

    void run(Attempt attempt, UUID id, List<String> warnings, Progress progress) {
        int collectionId = attempt.collectionId();
        try {
            fill(collectionId, id, progress);
            // What was uploaded meanwhile is indexed before the lock is taken, so that little is left to do under it.
            fill(collectionId, id, share -> progress.report(1));
            indexes.of(collections.require(collectionId), id);
            transaction.executeWithoutResult(status -> {
                collections.advance(collectionId);
                entries.missing(collectionId, id).forEach(number -> index(number, id));
                models.activate(collectionId, id);
                ModelStore.Summary model = models.require(id);
                attempt.succeed(Map.of(
                        "modelId",
                        id,
                        "method",
                        model.method(),
                        "labels",
                        model.labels(),
                        "recordings",
                        model.recordings(),
                        "warnings",
                        warnings));
            });
        } catch (RuntimeException | Error e) {
            models.deleteIfPending(id);
            throw e;
        }
        models.tidy(collectionId);
        indexes.dropUnused();
    }

    private void fill(int collectionId, UUID model, Progress progress) {
        List<Integer> missing = entries.missing(collectionId, model);
        progress.map(missing.size(), i -> index(missing.get(i), model));
    }

    /** Returns false for a recording that has been deleted. */
    private boolean index(int number, UUID model) {
        Optional<Recording> recording = recordings.find(number);
        if (recording.isPresent()) {
            try (EntryStore.Prepared entry = entries.prepare(
                    model,
                    samples.of(recording.get()),
                    recording.get().details().basis())) {
                transaction.executeWithoutResult(status -> entries.store(number, entry));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return recording.isPresent();
    }
}
