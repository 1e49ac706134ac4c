package org.motiondex.server.maintenance;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.UUID;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.motiondex.formats.input.UnreadableException;
import org.motiondex.formats.reading.Reading;
import org.motiondex.mining.codec.Envelope;
import org.motiondex.mining.codec.StoredDataException;
import org.motiondex.mining.method.Methods;
import org.motiondex.server.collection.Collection;
import org.motiondex.server.collection.CollectionStore;
import org.motiondex.server.database.DataFolder;
import org.motiondex.server.index.CacheCheck;
import org.motiondex.server.ingest.RecordingWriter;
import org.motiondex.server.model.EntryStore;
import org.motiondex.server.model.ModelStore;
import org.motiondex.server.recording.FileStore;
import org.motiondex.server.recording.Recording;
import org.motiondex.server.recording.RecordingStore;
import org.motiondex.server.recording.SampleStore;
import org.motiondex.server.service.ReceivedFiles;
import org.springframework.stereotype.Component;

/**
 * The {@code check} command's work. It verifies models, uploaded files and index files, and compares each recording's
 * samples and index entry with a fresh reading of its files. A repair rebuilds what can be derived.
 */
@Component
public class Integrity {
    private static final String REPAIR = " Run check --repair.";

    private final CollectionStore collections;
    private final RecordingStore recordings;
    private final FileStore files;
    private final SampleStore samples;
    private final ModelStore models;
    private final EntryStore entries;
    private final RecordingWriter writer;
    private final DataFolder folder;

    /** How many recordings were checked and repaired, and how many faults are left. */
    public record Report(int recordings, int repaired, int faults) {}

    private enum Verdict {
        SOUND,
        REPAIRED,
        FAULTY
    }

    Integrity(
            CollectionStore collections,
            RecordingStore recordings,
            FileStore files,
            SampleStore samples,
            ModelStore models,
            EntryStore entries,
            RecordingWriter writer,
            DataFolder folder) {
        this.collections = collections;
        this.recordings = recordings;
        this.files = files;
        this.samples = samples;
        this.models = models;
        this.entries = entries;
        this.writer = writer;
        this.folder = folder;
    }

    /** Checks everything, and reports each fault as it is found. */
    public Report check(boolean repair, Consumer<String> findings) throws IOException {
        return check(folder.index(), repair, findings);
    }

    /** Checks everything, with the index files in a given folder. That may be the folder of a running server. */
    public Report check(Path indexFiles, boolean repair, Consumer<String> findings) throws IOException {
        List<Verdict> verdicts = new ArrayList<>();
        int faultyModels = 0;
        for (Collection collection : collections.all()) {
            boolean indexed = collection.activeModel() != null;
            for (UUID model : models.ids(collection.id())) {
                try {
                    Methods.read(models.file(model));
                } catch (StoredDataException e) {
                    findings.accept("Model " + model + " in " + collection.name() + ": " + e.getMessage()
                            + " Or train again, and delete it.");
                    faultyModels++;
                    indexed &= !model.equals(collection.activeModel());
                }
            }
            for (Recording recording : recordings.all(collection.id())) {
                verdicts.add(check(
                        recording,
                        indexed,
                        repair,
                        finding -> findings.accept(
                                "Recording " + recording.id() + " in " + collection.name() + ": " + finding)));
            }
        }
        return new Report(
                verdicts.size(),
                Collections.frequency(verdicts, Verdict.REPAIRED),
                faultyModels
                        + CacheCheck.check(indexFiles, repair, findings)
                        + Collections.frequency(verdicts, Verdict.FAULTY));
    }

    private Verdict check(Recording recording, boolean indexed, boolean repair, Consumer<String> findings)
            throws IOException {
        try (ReceivedFiles uploaded = files.copy(recording.number(), folder.scratch());
                Reading reading = uploaded.readAgain()) {
            String fault = derivedFault(recording, reading, indexed);
            if (fault == null || recordings.find(recording.number()).isEmpty()) {
                return Verdict.SOUND;
            }
            if (repair) {
                writer.rebuild(recording, reading);
            }
            findings.accept(fault + (repair ? " Repaired." : REPAIR));
            return repair ? Verdict.REPAIRED : Verdict.FAULTY;
        } catch (StoredDataException | UnreadableException e) {
            if (recordings.find(recording.number()).isEmpty()) {
                return Verdict.SOUND;
            }
            findings.accept(e.getMessage());
            return Verdict.FAULTY;
        }
    }

    /**
     * Describes a fault in the samples or the index entry, which a rebuild would mend, or gives null. It throws for
     * data of a later release, so that a repair never touches those.
     */
    private @Nullable String derivedFault(Recording recording, Reading reading, boolean indexed) {
        new Envelope("", "reading of its files", 0, Reading.VERSION).requireReadable(recording.readerVersion());
        try {
            if (!recording.fileTracks().equals(reading.tracks())
                    || !recording.covered().equals(reading.covered())
                    || !samples.agree(recording.number(), reading)) {
                return recording.readerVersion() < Reading.VERSION
                        ? "Its samples are too old: this release reads its files differently. "
                                + ReadingChanges.of(recording.fileTracks(), reading.tracks())
                        : "Its samples are damaged: they differ from its files.";
            }
            UUID model = indexed ? collections.require(recording.collectionId()).activeModel() : null;
            return model == null
                            || entries.agrees(
                                    model, recording.number(), recording.nodes().source(reading), recording.subject())
                    ? null
                    : "Its index entry is damaged: it is missing or differs from its samples.";
        } catch (StoredDataException e) {
            if (e.fault() == StoredDataException.Fault.TOO_NEW) {
                throw e;
            }
            return String.valueOf(e.getMessage()).replaceFirst("(?<=\\.) .*", "");
        }
    }
}
