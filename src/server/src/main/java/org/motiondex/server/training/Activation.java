package org.motiondex.server.training;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import org.motiondex.mining.Progress;
import org.motiondex.mining.method.TranscriptModel;
import org.motiondex.server.collection.CollectionStore;
import org.motiondex.server.index.Indexes;
import org.motiondex.server.job.Attempt;
import org.motiondex.server.model.EntryStore;
import org.motiondex.server.model.ModelStore;
import org.motiondex.server.privacy.FormerSubjects;
import org.motiondex.server.recording.Recording;
import org.motiondex.server.recording.RecordingStore;
import org.motiondex.server.recording.SampleStore;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionTemplate;

/**
 * The last phase of a training or an import: indexes every recording under the new model, and then makes that model
 * active in one transaction.
 */
@Component
class Activation {
    private final CollectionStore collections;
    private final RecordingStore recordings;
    private final SampleStore samples;
    private final ModelStore models;
    private final EntryStore entries;
    private final Indexes indexes;
    private final FormerSubjects formerSubjects;
    private final TransactionTemplate transaction;

    Activation(
            CollectionStore collections,
            RecordingStore recordings,
            SampleStore samples,
            ModelStore models,
            EntryStore entries,
            Indexes indexes,
            FormerSubjects formerSubjects,
            TransactionTemplate transaction) {
        this.collections = collections;
        this.recordings = recordings;
        this.samples = samples;
        this.models = models;
        this.entries = entries;
        this.indexes = indexes;
        this.formerSubjects = formerSubjects;
        this.transaction = transaction;
    }

    /** The part of a job's result that describes the model. */
    record Activated(UUID modelId, String method, List<String> labels, int recordings, List<String> warnings) {}

    /**
     * Indexes the recordings, activates the model and marks the job as succeeded. Entries that an earlier attempt
     * stored are kept, so a job that was killed resumes where it stopped.
     *
     * @param result makes the job's result, in the transaction that activates the model
     */
    <R> void run(Attempt<R> attempt, UUID id, List<String> warnings, Function<Activated, R> result, Progress progress) {
        int collectionId = attempt.collectionId();
        // That the entries are 70% of the work is a rough guess, which affects only the reported progress.
        double filling = entries.missing(collectionId, id).isEmpty() ? 0 : 0.7;
        catchUp(collectionId, id, progress.part(0, filling), progress.part(filling, 1));
        // What was uploaded meanwhile is indexed before the lock is taken, so that little is left to do under it.
        catchUp(collectionId, id, progress.part(1, 1), progress.part(1, 1));
        transaction.executeWithoutResult(status -> {
            collections.advance(collectionId);
            entries.missing(collectionId, id).forEach(number -> index(number, id));
            models.activate(collectionId, id);
            // A subject may have been renamed while the model was fitted.
            formerSubjects.reconcile(collectionId);
            ModelStore.Summary model = models.require(id);
            attempt.succeed(
                    result.apply(new Activated(id, model.method(), model.labels(), model.recordings(), warnings)));
        });
    }

    /** Stores the missing entries, and then brings this server's index files up to them. */
    private void catchUp(int collectionId, UUID model, Progress ofEntries, Progress ofFiles) {
        List<Integer> missing = entries.missing(collectionId, model);
        ofEntries.map(missing.size(), i -> index(missing.get(i), model));
        if (models.load(model) instanceof TranscriptModel) {
            indexes.of(collections.require(collectionId), model, true, ofFiles).close();
        }
    }

    /** Computes and stores one recording's entry. Returns false when the recording has been deleted. */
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
