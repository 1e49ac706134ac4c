package org.motiondex.server.upload;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.motiondex.formats.input.UnreadableException;
import org.motiondex.server.access.Caller;
import org.motiondex.server.access.Needs;
import org.motiondex.server.access.Right;
import org.motiondex.server.collection.Collection;
import org.motiondex.server.job.JobRunner;
import org.motiondex.server.model.ModelStore;
import org.motiondex.server.privacy.FormerSubjects;
import org.motiondex.server.recording.Recording;
import org.motiondex.server.recording.RecordingStore;
import org.motiondex.server.recording.Selection;
import org.motiondex.server.web.Problem;
import org.motiondex.server.web.Requests;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
class ErasureRoutes {
    private final RecordingStore recordings;
    private final ModelStore models;
    private final Intake intake;
    private final JobRunner jobs;
    private final FormerSubjects formerSubjects;

    /** The models are those that were trained on the subject. They stay until they are deleted. */
    record Erasure(int recordings, List<ModelStore.Summary> models) {}

    ErasureRoutes(
            RecordingStore recordings,
            ModelStore models,
            Intake intake,
            JobRunner jobs,
            FormerSubjects formerSubjects) {
        this.jobs = jobs;
        this.recordings = recordings;
        this.models = models;
        this.intake = intake;
        this.formerSubjects = formerSubjects;
    }

    @Needs(Right.WRITE)
    @DeleteMapping("/api/v1/collections/{collection}/subjects/{subject}")
    Erasure erase(
            Collection collection,
            @PathVariable String subject,
            @RequestParam("name") @Nullable String inQuery,
            Caller caller) {
        String name = Requests.requiredText("subject", Requests.named(subject, inQuery));
        formerSubjects.deleteUploads(collection.id(), name);
        List<Recording> own = recordings.list(collection.id(), Selection.ofSubject(name), 0, Integer.MAX_VALUE);
        if (!own.isEmpty()) {
            formerSubjects.deleteUnfinishedImports(collection.id());
            intake.delete(own, caller);
            jobs.restart(collection);
        }
        List<ModelStore.Summary> trained = models.trainedOn(
                collection.id(), name, own.stream().map(Recording::id).toList());
        if (own.isEmpty() && trained.isEmpty()) {
            throw Problem.notFound("The collection has no recording of the subject " + UnreadableException.quote(name)
                    + ". Check the spelling in the list of recordings.");
        }

        return new Erasure(own.size(), trained);
    }
}
