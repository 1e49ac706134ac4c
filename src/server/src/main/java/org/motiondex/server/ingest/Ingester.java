package org.motiondex.server.ingest;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.motiondex.formats.input.UnreadableException;
import org.motiondex.formats.reading.Reading;
import org.motiondex.mining.model.Corpus;
import org.motiondex.mining.model.RecordingSlice;
import org.motiondex.server.access.AuditLog;
import org.motiondex.server.access.Caller;
import org.motiondex.server.collection.Collection;
import org.motiondex.server.collection.CollectionStore;
import org.motiondex.server.model.ModelStore;
import org.motiondex.server.recording.FileStore;
import org.motiondex.server.recording.LabelStore;
import org.motiondex.server.recording.NodeRenaming;
import org.motiondex.server.recording.Recording;
import org.motiondex.server.recording.RecordingStore;
import org.motiondex.server.recording.SampleStore;
import org.motiondex.server.recording.StartTime;
import org.motiondex.server.service.AdmissionControl;
import org.motiondex.server.service.Checks;
import org.motiondex.server.service.ReceivedFiles;
import org.motiondex.server.service.ServiceException;
import org.springframework.stereotype.Component;

/**
 * Turns received files into a recording, whether they came in one request, by tus or in an export.
 *
 * <ul>
 *   <li>When {@code store} returns, the recording is on the disk and every later search sees it. When it throws,
 *       nothing of the recording is stored.
 *   <li>The same files with the same parameters are one recording. Storing them again adds nothing, but replaces a file
 *       that has been damaged since. So a caller may always try again.
 *   <li>A file that cannot be read throws an {@link UnreadableException}. A {@link ServiceException} tells of a bad
 *       parameter, a full disk or too many uploads at once.
 *   <li>Any number of threads and servers may call it at once. It does not check the caller's rights, and does not
 *       close the files.
 * </ul>
 */
@Component
public class Ingester {

    private final CollectionStore collections;
    private final RecordingStore recordings;
    private final FileStore files;
    private final SampleStore samples;
    private final LabelStore labels;
    private final ModelStore models;
    private final RecordingWriter writer;
    private final AdmissionControl admission;
    private final AuditLog audit;

    /** A recording, and whether this upload stored it or replaced a damaged file of it. */
    public record Outcome(Recording recording, boolean created, boolean mended) {}

    /**
     * What an export says of a recording that is being imported.
     *
     * @param fingerprint the fingerprint of the original upload, whose names may have been corrected since; null to
     *     compute it from the files and parameters
     * @param details used in place of the details that the parameters and the files give
     * @param amend called with the number of a new recording, within the transaction that stores it
     */
    public record Origin(@Nullable String fingerprint, RecordingStore.Details details, IntConsumer amend) {}

    /** What {@link #lookUp} finds. The id is null when the recording is not stored. */
    record Lookup(@Nullable UUID recordingId, boolean damaged) {}

    Ingester(
            CollectionStore collections,
            RecordingStore recordings,
            FileStore files,
            SampleStore samples,
            LabelStore labels,
            ModelStore models,
            RecordingWriter writer,
            AdmissionControl admission,
            AuditLog audit) {
        this.collections = collections;
        this.recordings = recordings;
        this.files = files;
        this.samples = samples;
        this.labels = labels;
        this.models = models;
        this.writer = writer;
        this.admission = admission;
        this.audit = audit;
    }

    /** Stores the files as one recording. Their parameters say how to read them, and may name a subject and a label. */
    public Outcome store(Collection collection, ReceivedFiles received, Caller caller) throws IOException {
        return store(collection, received, caller, null);
    }

    /** Stores the files as one recording. The origin is null unless they come from an export. */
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
                .orElseThrow(() -> ServiceException.conflict(
                        "The recording was deleted while it was being uploaded. Send it again."));
        return new Outcome(recording, created, !created && mend(recording, received));
    }

    /**
     * Tells whether an upload is stored already, and whether it is damaged. The files are given only by their hashes.
     */
    Lookup lookUp(Collection collection, ReceivedFiles described) throws IOException {
        Recording found = recordings
                .find(collection.id(), Fingerprint.of(described).sha256())
                .filter(recording -> hasFiles(recording, described))
                .orElse(null);
        return found == null
                ? new Lookup(null, false)
                : new Lookup(found.id(), !files.damaged(found.number()).isEmpty());
    }

    /** Reads the files as {@link #store} would, stores nothing, and returns what a function makes of the reading. */
    <T> T dryRun(ReceivedFiles received, Function<Reading, T> view) throws IOException {
        return admission.reading(received.bytes(), () -> {
            try (Reading reading = received.read()) {
                return view.apply(reading);
            }
        });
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
            throw ServiceException.conflict("The recording " + recording.id()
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
            return writer.write(collectionId, details.nodes().source(reading), details.basis(), true, () -> {
                Optional<Integer> number =
                        recordings.insert(collectionId, fingerprint.sha256(), parameters, caller.token(), reading);
                if (number.isPresent()) {
                    recordings.update(number.get(), details);
                    files.insert(number.get(), received.files());
                    samples.write(number.get(), reading);
                    labels.add(number.get(), reading.labels());
                    labels.add(number.get(), timeline);
                    if (parameters.containsKey("label")) {
                        labels.setWhole(number.get(), reading.span(), Checks.text("label", parameters.get("label")));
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

    /**
     * For an upload of features in place of samples, the labels that the active model gives it. Otherwise it is empty.
     */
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
}
