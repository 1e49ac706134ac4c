package org.motiondex.server.ingest;

import java.io.IOException;
import java.util.Objects;
import java.util.Optional;
import org.apache.commons.io.function.Uncheck;
import org.jspecify.annotations.Nullable;
import org.motiondex.server.privacy.FormerSubjects;
import org.motiondex.server.recording.EditStore;
import org.motiondex.server.recording.LabelStore;
import org.motiondex.server.recording.Recording;
import org.motiondex.server.recording.RecordingStore;
import org.motiondex.server.recording.SampleStore;
import org.motiondex.server.service.ServiceException;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionTemplate;

/** Corrects what is known of a stored recording. Its files and samples stay as they are. */
@Component
public class Corrector {

    private final RecordingStore recordings;
    private final SampleStore samples;
    private final LabelStore labels;
    private final EditStore edits;
    private final RecordingWriter writer;
    private final FormerSubjects formerSubjects;
    private final TransactionTemplate transaction;

    Corrector(
            RecordingStore recordings,
            SampleStore samples,
            LabelStore labels,
            EditStore edits,
            RecordingWriter writer,
            FormerSubjects formerSubjects,
            TransactionTemplate transaction) {
        this.recordings = recordings;
        this.samples = samples;
        this.labels = labels;
        this.edits = edits;
        this.writer = writer;
        this.formerSubjects = formerSubjects;
        this.transaction = transaction;
    }

    /**
     * Sets a recording's details and the label that covers all of it. A new subject or node name gets a new index
     * entry. It refuses when someone else has changed the details since the recording was read.
     */
    public void correct(Recording recording, RecordingStore.Details details, @Nullable String label)
            throws IOException {
        RecordingWriter.Writing writing = () -> {
            recordings.touch(recording.collectionId(), recording.number());
            if (!recordings.require(recording.id()).details().equals(recording.details())) {
                throw ServiceException.conflict(
                        "Someone else corrected the recording meanwhile. Read it, and send the correction again.");
            }
            recordings.update(recording.number(), details);
            if (!details.equals(recording.details())) {
                edits.noteDetails(recording.number());
            }
            if (!Objects.equals(details.subject(), recording.subject())) {
                formerSubjects.corrected(recording, details.subject());
            }
            if (!Objects.equals(label, recording.label())) {
                labels.setWhole(recording.number(), recording.span(), label);
                edits.noteLabels(recording.number());
            }
            return Optional.of(recording.number());
        };
        if (details.basis().equals(recording.details().basis())) {
            transaction.executeWithoutResult(status -> Uncheck.get(writing::run));
        } else {
            writer.write(
                    recording.collectionId(), samples.of(recording, details.nodes()), details.basis(), false, writing);
        }
    }
}
