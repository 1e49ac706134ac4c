package org.motiondex.server.ingest;

import java.util.List;
import org.motiondex.formats.input.UnreadableException;
import org.motiondex.server.access.AuditLog;
import org.motiondex.server.access.Caller;
import org.motiondex.server.collection.Collection;
import org.motiondex.server.job.JobRunner;
import org.motiondex.server.model.ModelStore;
import org.motiondex.server.privacy.FormerSubjects;
import org.motiondex.server.recording.Recording;
import org.motiondex.server.recording.RecordingStore;
import org.motiondex.server.recording.Selection;
import org.motiondex.server.service.ServiceException;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionTemplate;

/** Deletes recordings. When a subject has none left, it also removes that subject's name from models and jobs. */
@Component
class Eraser {

    private final RecordingStore recordings;
    private final ModelStore models;
    private final JobRunner jobs;
    private final FormerSubjects formerSubjects;
    private final AuditLog audit;
    private final TransactionTemplate transaction;

    /** How many recordings were deleted, and the models that were trained on the subject, which stay. */
    record Erasure(int recordings, List<ModelStore.Summary> models) {}

    Eraser(
            RecordingStore recordings,
            ModelStore models,
            JobRunner jobs,
            FormerSubjects formerSubjects,
            AuditLog audit,
            TransactionTemplate transaction) {
        this.recordings = recordings;
        this.models = models;
        this.jobs = jobs;
        this.formerSubjects = formerSubjects;
        this.audit = audit;
        this.transaction = transaction;
    }

    void delete(List<Recording> unwanted, Caller caller) {
        transaction.executeWithoutResult(status -> {
            for (Recording recording : unwanted) {
                audit.note(caller, AuditLog.Action.DELETE, recording.number());
                recordings.delete(recording);
            }
            unwanted.stream().map(Recording::collectionId).distinct().forEach(formerSubjects::forget);
        });
    }

    /**
     * Deletes all of a subject's recordings and uploads. A running job starts again, so that it keeps nothing of them.
     */
    Erasure eraseSubject(Collection collection, String name, Caller caller) {
        formerSubjects.deleteUploads(collection.id(), name);
        List<Recording> own = recordings.list(collection.id(), Selection.ofSubject(name), 0, Integer.MAX_VALUE);
        if (!own.isEmpty()) {
            formerSubjects.deleteUnfinishedImports(collection.id());
            delete(own, caller);
            jobs.restart(collection);
        }
        List<ModelStore.Summary> trained = models.trainedOn(
                collection.id(), name, own.stream().map(Recording::id).toList());
        if (own.isEmpty() && trained.isEmpty()) {
            throw ServiceException.notFound("The collection has no recording of the subject "
                    + UnreadableException.quote(name) + ". Check the spelling in the list of recordings.");
        }

        return new Erasure(own.size(), trained);
    }
}
