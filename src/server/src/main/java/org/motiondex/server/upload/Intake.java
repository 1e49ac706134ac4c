package org.motiondex.server.upload;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.motiondex.formats.reading.Reading;
import org.motiondex.mining.diary.ActivitySummary;
import org.motiondex.mining.model.Corpus;
import org.motiondex.mining.model.RecordingSlice;
import org.motiondex.mining.signal.SignalSource;
import org.motiondex.server.access.Caller;
import org.motiondex.server.audit.AuditLog;
import org.motiondex.server.capacity.AdmissionControl;
import org.motiondex.server.collection.Collection;
import org.motiondex.server.collection.CollectionStore;
import org.motiondex.server.index.Indexes;
import org.motiondex.server.model.EntryStore;
import org.motiondex.server.model.ModelStore;
import org.motiondex.server.privacy.FormerSubjects;
import org.motiondex.server.recording.EditStore;
import org.motiondex.server.recording.FileStore;
import org.motiondex.server.recording.LabelStore;
import org.motiondex.server.recording.NodeRenaming;
import org.motiondex.server.recording.Recording;
import org.motiondex.server.recording.RecordingStore;
import org.motiondex.server.recording.SampleStore;
import org.motiondex.server.recording.StartTime;
import org.motiondex.server.recording.SummaryStore;
import org.motiondex.server.web.Problem;
import org.motiondex.server.web.ReceivedFiles;
import org.motiondex.server.web.Requests;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionTemplate;

/** Stores recordings and corrections to them. */
@Component
public class Intake {

    private final CollectionStore collections;
    private final RecordingStore recordings;
    private final FileStore files;
    private final SampleStore samples;
    private final LabelStore labels;
    private final EditStore edits;
    private final SummaryStore summaries;
    private final EntryStore entries;
    private final Indexes indexes;
    private final ModelStore models;
    private final AdmissionControl admission;
    private final AuditLog audit;
    private final FormerSubjects formerSubjects;
    private final TransactionTemplate transaction;

    /** A recording, and whether this upload stored it or replaced a damaged file of it. */
    public record Outcome(Recording recording, boolean created, boolean mended) {}

    /**
     * A recording as it was somewhere else.
     *
     * @param fingerprint that of its first upload, whose names may have been corrected since; null when they give it
     * @param details replace those that the parameters and the files give
     * @param amend is given the number of a new recording, within the transaction that stores it
     */
    public record Origin(@Nullable String fingerprint, RecordingStore.Details details, IntConsumer amend) {}

    Intake(
            CollectionStore collections,
            RecordingStore recordings,
            FileStore files,
            SampleStore samples,
            LabelStore labels,
            EditStore edits,
            SummaryStore summaries,
            EntryStore entries,
            Indexes indexes,
            ModelStore models,
            AdmissionControl admission,
            AuditLog audit,
            FormerSubjects formerSubjects,
            TransactionTemplate transaction) {
        this.collections = collections;
        this.recordings = recordings;
        this.files = files;
        this.samples = samples;
        this.labels = labels;
        this.edits = edits;
        this.summaries = summaries;
        this.entries = entries;
        this.indexes = indexes;
        this.models = models;
        this.admission = admission;
        this.audit = audit;
        this.formerSubjects = formerSubjects;
        this.transaction = transaction;
    }

    public Outcome store(Collection collection, ReceivedFiles received, Caller caller) throws IOException {
        return store(collection, received, caller, null);
    }

    /** Stores a recording once. When it is there, only its damaged files are replaced. */
    public Outcome store(Collection collection, ReceivedFiles received, Caller caller, @Nullable Origin origin)
            throws IOException {
        Fingerprint own = Fingerprint.of(received);
        Fingerprint fingerprint = origin == null || origin.fingerprint() == null
                ? own
                : new Fingerprint(origin.fingerprint(), own.parameters());
        boolean created = recordings.find(collection.id(), fingerprint.sha256()).isEmpty()
                && admission.reading(
                        received.bytes(), () -> insert(collection.id(), fingerprint, received, caller, origin));
        Recording recording = recordings
                .find(collection.id(), fingerprint.sha256())
                .orElseThrow(() ->
                        Problem.conflict("The recording was deleted while it was being uploaded. Send it again."));
        return new Outcome(recording, created, !created && mend(recording, received));
    }

    /** The recording that an upload of these files would find to be there already. */
    public Optional<Recording> find(Collection collection, ReceivedFiles described) {
        return recordings
                .find(collection.id(), Fingerprint.of(described).sha256())
                .filter(recording -> hasFiles(recording, described));
    }

    private boolean hasFiles(Recording recording, ReceivedFiles received) {
        return files.list(recording.number()).stream()
                .map(FileStore.StoredFile::sha256)
                .toList()
                .equals(received.files().stream()
                        .map(ReceivedFiles.Received::sha256)
                        .toList());
    }

    private boolean mend(Recording recording, ReceivedFiles received) throws IOException {
        if (!hasFiles(recording, received)) {
            throw Problem.conflict("The recording " + recording.id()
                    + " was stored as this upload, but has other files. Delete it, and send this again.");
        }
        List<FileStore.StoredFile> damaged = files.damaged(recording.number());
        for (FileStore.StoredFile file : damaged) {
            files.mend(recording.number(), file, received.files().get(file.position() - 1));
        }
        return !damaged.isEmpty();
    }

    private boolean insert(
            int collectionId, Fingerprint fingerprint, ReceivedFiles received, Caller caller, @Nullable Origin origin)
            throws IOException {
        Map<String, String> parameters = fingerprint.parameters();
        try (Reading reading = origin == null ? received.read() : received.readAgain()) {
            StartTime read = StartTime.of(reading.start());
            StartTime start = parameters.containsKey("startTime")
                    ? StartTime.parse(parameters.get("startTime"), read.zone())
                    : read;
            RecordingStore.Details details = origin != null
                    ? origin.details()
                    : new RecordingStore.Details(
                            parameters.get("name"), parameters.get("subject"), start, false, NodeRenaming.NONE, null);
            List<Corpus.Trial> timeline = timeline(collectionId, reading);
            return change(collectionId, details.nodes().source(reading), details.basis(), true, () -> {
                Optional<Integer> number =
                        recordings.insert(collectionId, fingerprint.sha256(), parameters, caller.token(), reading);
                if (number.isPresent()) {
                    recordings.update(number.get(), details);
                    files.insert(number.get(), received.files());
                    samples.write(number.get(), reading);
                    labels.add(number.get(), reading.labels());
                    labels.add(number.get(), timeline);
                    if (parameters.containsKey("label")) {
                        labels.setWhole(number.get(), reading.span(), Requests.text("label", parameters.get("label")));
                    }
                    if (origin != null) {
                        origin.amend().accept(number.get());
                    }
                    audit.note(caller, AuditLog.Action.UPLOAD, number.get());
                }
                return number;
            });
        }
    }

    /** What the active model makes of features that were sent in place of samples. */
    private List<Corpus.Trial> timeline(int collectionId, Reading reading) {
        UUID model = reading.format().equals("features")
                ? collections.require(collectionId).activeModel()
                : null;
        return model == null
                ? List.of()
                : models.load(model).timeline(new RecordingSlice(reading, reading.span(), null)).stream()
                        .map(o -> new Corpus.Trial(o.interval(), o.label()))
                        .toList();
    }

    /** Sets a recording's details and its whole label. A new subject or node name gets a new index entry. */
    public void correct(Recording recording, RecordingStore.Details details, @Nullable String label)
            throws IOException {
        Writing writing = () -> {
            recordings.touch(recording.collectionId(), recording.number());
            if (!recordings.require(recording.id()).details().equals(recording.details())) {
                throw Problem.conflict(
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
            transaction.executeWithoutResult(status -> writing.unchecked());
        } else {
            change(recording.collectionId(), samples.of(recording, details.nodes()), details.basis(), false, writing);
        }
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

    /** Replaces all that derives from a recording's files. */
    public void rebuild(Recording recording, Reading reading) throws IOException {
        change(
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

    /** Writes a recording and gives its number, or nothing when there was nothing to write. */
    @FunctionalInterface
    private interface Writing {
        Optional<Integer> run() throws IOException;

        private Optional<Integer> unchecked() {
            try {
                return run();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    /**
     * Writes a recording together with its summary and its entry for the active model, and returns whether anything was written. The
     * collection is locked only at the end; if another model has become active by then, all is done again.
     */
    private boolean change(
            int collectionId, SignalSource source, EntryStore.Basis basis, boolean isNew, Writing writing)
            throws IOException {
        ActivitySummary summary = ActivitySummary.of(source);
        while (true) {
            UUID model = collections.require(collectionId).activeModel();
            try (EntryStore.Prepared entry = model == null ? null : entries.prepare(model, source, basis);
                    Indexes.Arrival arrival = indexes.arrival()) {
                Optional<Collection> after = requireNonNull(transaction.execute(status -> writing.unchecked()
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
