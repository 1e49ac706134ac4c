package org.motiondex.server.upload;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.BiConsumer;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.motiondex.formats.reading.Reading;
import org.motiondex.mining.diary.Summary;
import org.motiondex.mining.model.Corpus;
import org.motiondex.mining.model.Stretch;
import org.motiondex.mining.signal.SignalSource;
import org.motiondex.server.access.Caller;
import org.motiondex.server.audit.Audit;
import org.motiondex.server.capacity.Lanes;
import org.motiondex.server.collection.Collection;
import org.motiondex.server.collection.CollectionStore;
import org.motiondex.server.index.Indexes;
import org.motiondex.server.model.EntryStore;
import org.motiondex.server.model.ModelStore;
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
import org.motiondex.server.web.Sha256;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionTemplate;

/** Stores recordings and corrections to them. */
@Component
public class Intake {
    private static final List<String> DETAILS = List.of("name", "subject", "label", "startTime");

    private final CollectionStore collections;
    private final RecordingStore recordings;
    private final FileStore files;
    private final SampleStore samples;
    private final LabelStore labels;
    private final SummaryStore summaries;
    private final EntryStore entries;
    private final Indexes indexes;
    private final ModelStore models;
    private final Lanes lanes;
    private final Audit audit;
    private final TransactionTemplate transaction;

    /** A recording, and whether this upload is the one that stored it. */
    public record Outcome(Recording recording, boolean created) {}

    Intake(
            CollectionStore collections,
            RecordingStore recordings,
            FileStore files,
            SampleStore samples,
            LabelStore labels,
            SummaryStore summaries,
            EntryStore entries,
            Indexes indexes,
            ModelStore models,
            Lanes lanes,
            Audit audit,
            TransactionTemplate transaction) {
        this.collections = collections;
        this.recordings = recordings;
        this.files = files;
        this.samples = samples;
        this.labels = labels;
        this.summaries = summaries;
        this.entries = entries;
        this.indexes = indexes;
        this.models = models;
        this.lanes = lanes;
        this.audit = audit;
        this.transaction = transaction;
    }

    public Outcome store(Collection collection, ReceivedFiles received, Caller caller) throws IOException {
        return store(collection, received, caller, null, number -> {});
    }

    /**
     * Stores a recording as it was somewhere else.
     *
     * @param corrected replaces the details that the parameters and the files give
     * @param amend is given the number of a new recording, within the transaction that stores it
     */
    public Outcome store(
            Collection collection,
            ReceivedFiles received,
            Caller caller,
            RecordingStore.@Nullable Details corrected,
            IntConsumer amend)
            throws IOException {
        SortedMap<String, String> parameters = new TreeMap<>();
        for (String key : DETAILS) {
            String value = Requests.verbatim(
                    key,
                    received.parameters()
                            .getOrDefault(
                                    key, received.files().get(0).parameters().get(key)));
            if (value != null) {
                parameters.put(key, value);
            }
        }
        String fingerprint = fingerprint(parameters, received);
        boolean created = recordings.find(collection.id(), fingerprint).isEmpty()
                && lanes.reading(
                        received.bytes(),
                        () -> insert(collection.id(), fingerprint, parameters, received, caller, corrected, amend));
        return new Outcome(
                recordings
                        .find(collection.id(), fingerprint)
                        .orElseThrow(() -> Problem.conflict(
                                "The recording was deleted while it was being uploaded. Send it again.")),
                created);
    }

    /** Stored recordings are recognised by this, so its recipe must never change. */
    private static String fingerprint(SortedMap<String, String> parameters, ReceivedFiles received) {
        StringBuilder text = new StringBuilder();
        BiConsumer<String, String> append =
                (key, value) -> text.append(key).append('\0').append(value).append('\0');
        parameters.forEach(append);
        for (ReceivedFiles.Received file : received.files()) {
            append.accept("file", file.sha256());
            file.parameters().forEach(append);
        }
        return HexFormat.of().formatHex(Sha256.of(text.toString()));
    }

    private boolean insert(
            int collectionId,
            String fingerprint,
            SortedMap<String, String> parameters,
            ReceivedFiles received,
            Caller caller,
            RecordingStore.@Nullable Details corrected,
            IntConsumer amend)
            throws IOException {
        try (Reading reading = corrected == null ? received.read() : received.readAgain()) {
            StartTime read = StartTime.of(reading.start());
            StartTime start = parameters.containsKey("startTime")
                    ? StartTime.parse(parameters.get("startTime"), read.zone())
                    : read;
            RecordingStore.Details details = corrected != null
                    ? corrected
                    : new RecordingStore.Details(
                            parameters.get("name"), parameters.get("subject"), start, false, NodeRenaming.NONE, null);
            List<Corpus.Trial> timeline = timeline(collectionId, reading);
            return change(collectionId, details.nodes().source(reading), details.basis(), true, () -> {
                Optional<Integer> number =
                        recordings.insert(collectionId, fingerprint, parameters, caller.token(), reading);
                if (number.isPresent()) {
                    recordings.update(number.get(), details);
                    files.insert(number.get(), received.files());
                    samples.write(number.get(), reading);
                    labels.add(number.get(), reading.labels());
                    labels.add(number.get(), timeline);
                    if (parameters.containsKey("label")) {
                        labels.setWhole(number.get(), reading.span(), Requests.text("label", parameters.get("label")));
                    }
                    amend.accept(number.get());
                    audit.note(caller, Audit.Action.UPLOAD, number.get());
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
                : models.load(model).timeline(new Stretch(reading, reading.span(), null)).stream()
                        .map(o -> new Corpus.Trial(o.interval(), o.label()))
                        .toList();
    }

    /** Sets a recording's details and its whole label. A new subject or node name gets a new index entry. */
    void correct(Recording recording, RecordingStore.Details details, @Nullable String label) throws IOException {
        Writing writing = () -> {
            recordings.touch(recording.collectionId(), recording.number());
            if (!recordings.require(recording.id()).details().equals(recording.details())) {
                throw Problem.conflict(
                        "Someone else corrected the recording meanwhile. Read it, and send the correction again.");
            }
            recordings.update(recording.number(), details);
            if (!Objects.equals(label, recording.label())) {
                labels.setWhole(recording.number(), recording.span(), label);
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
        transaction.executeWithoutResult(status -> unwanted.forEach(recording -> {
            audit.note(caller, Audit.Action.DELETE, recording.number());
            recordings.delete(recording);
        }));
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
        Summary summary = Summary.of(source);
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
