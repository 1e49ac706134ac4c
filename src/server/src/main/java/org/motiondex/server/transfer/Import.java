package org.motiondex.server.transfer;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;
import org.motiondex.formats.input.Limits;
import org.motiondex.formats.input.UnreadableException;
import org.motiondex.mining.codec.StoredDataException;
import org.motiondex.mining.model.Model;
import org.motiondex.server.access.Caller;
import org.motiondex.server.collection.Collection;
import org.motiondex.server.database.DataFolder;
import org.motiondex.server.ingest.Ingester;
import org.motiondex.server.model.ModelStore;
import org.motiondex.server.privacy.NameSweep;
import org.motiondex.server.recording.EditStore;
import org.motiondex.server.recording.LabelStore;
import org.motiondex.server.recording.Recording;
import org.motiondex.server.recording.RecordingStore;
import org.motiondex.server.recording.RejectionStore;
import org.motiondex.server.recording.Selection;
import org.motiondex.server.service.ReceivedFiles;
import org.motiondex.server.service.ServiceException;
import org.springframework.stereotype.Component;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * Restores what a collection lacks of an export. It goes one recording at a time, so that an import that was cut short
 * can simply be sent again.
 */
@Component
public class Import {
    /** The largest export: 4 TiB. It is only a sanity check, and the disk is the practical limit. */
    public static final long MOST_BYTES = 4L << 40;

    /**
     * The most that is read of the manifest or the model, which are held in memory whole. A larger one is refused as
     * damaged. A rule of thumb that bounds the heap.
     */
    private static final int MOST_HELD_BYTES = 256 << 20;

    private static final JsonMapper JSON = JsonMapper.builder()
            .enable(DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES)
            .build();

    private final Ingester ingester;
    private final RecordingStore recordings;
    private final LabelStore labels;
    private final RejectionStore rejections;
    private final EditStore edits;
    private final RecordingMerge merge;
    private final ModelImport modelImport;
    private final NameSweep names;
    private final DataFolder folder;

    /**
     * What an import did.
     *
     * @param jobId the job that makes the export's model active, or null when the active model stays
     */
    public record Report(
            int stored, int alreadyThere, @Nullable UUID jobId, List<Difference> differences) {}

    Import(
            Ingester ingester,
            RecordingStore recordings,
            LabelStore labels,
            RejectionStore rejections,
            EditStore edits,
            RecordingMerge merge,
            ModelImport modelImport,
            NameSweep names,
            DataFolder folder) {
        this.ingester = ingester;
        this.recordings = recordings;
        this.labels = labels;
        this.rejections = rejections;
        this.edits = edits;
        this.merge = merge;
        this.modelImport = modelImport;
        this.names = names;
        this.folder = folder;
    }

    /** Whether the parameter {@code model} asks for the export's model in place of the active one. */
    public static boolean replacesModel(Map<String, String> parameters) {
        String choice = parameters.getOrDefault("model", "keep");
        if (!choice.matches("keep|replace")) {
            throw ServiceException.invalid(
                    "The parameter model is " + UnreadableException.quote(choice) + ". Give keep or replace.");
        }
        return choice.equals("replace");
    }

    public Report read(Collection collection, Path file, boolean replaceModel, Caller caller) throws IOException {
        try (ZipFile zip = new ZipFile(file.toFile(), UTF_8)) {
            if (zip.getEntry(ExportManifest.NAME) == null) {
                throw ServiceException.unusable("The zip is no export: it lacks " + ExportManifest.NAME
                        + ". Send a data set with: motiondex agent upload.");
            }
            JsonNode tree = JSON.readTree(held(zip, ExportManifest.NAME));
            ExportManifest.VERSIONS.requireReadable(tree.path("format").asInt(0));
            ExportManifest.upgrade(tree);
            return restore(collection, zip, JSON.treeToValue(tree, ExportManifest.class), replaceModel, caller);
        } catch (ZipException | EOFException | JacksonException e) {
            throw damaged("it is not a whole zip with a valid " + ExportManifest.NAME);
        } catch (StoredDataException e) {
            throw ServiceException.unusable(String.valueOf(e.getMessage()));
        }
    }

    private Report restore(
            Collection collection, ZipFile zip, ExportManifest manifest, boolean replaceModel, Caller caller)
            throws IOException {
        ModelStore.Origin origin = manifest.model();
        byte[] modelFile = origin == null ? new byte[0] : held(zip, ExportManifest.MODEL);
        // A model of a later release refuses the export before anything is stored.
        Model model = ModelImport.open(modelFile).orElse(null);
        boolean wasEmpty = recordings.list(collection.id(), Selection.ALL, 0, 1).isEmpty();
        List<Difference> differences = new ArrayList<>();
        Map<UUID, UUID> ids = new HashMap<>();
        int stored = 0;
        for (ExportManifest.Item item : manifest.recordings()) {
            Ingester.Outcome outcome = item.isWhole()
                    ? store(collection, zip, item, caller)
                    : recordings
                            .find(collection.id(), String.valueOf(item.fingerprint()))
                            .map(found -> new Ingester.Outcome(found, false, false))
                            .orElse(null);
            if (outcome == null) {
                differences.add(
                        new Difference(
                                item.id(),
                                Difference.Outcome.LOST,
                                "A file was damaged when the export was made. Upload it as before, and import again for its labels."));
                continue;
            }
            ids.put(item.id(), outcome.recording().id());
            stored += outcome.created() ? 1 : 0;
            differences.addAll(complete(outcome, item, wasEmpty));
        }
        UUID job = origin == null
                ? null
                : modelImport.restore(
                        collection.id(),
                        modelFile,
                        model,
                        new ModelStore.Origin(
                                origin.options(),
                                origin.recordings().stream()
                                        .map(id -> ids.getOrDefault(id, id))
                                        .toList(),
                                origin.subjects()),
                        replaceModel,
                        differences);
        names.sweep(collection.id());
        return new Report(stored, ids.size() - stored, job, differences);
    }

    /**
     * Finishes the import of one recording, and returns the differences to report. A new recording counts as one only
     * if the collection was not empty.
     */
    private List<Difference> complete(Ingester.Outcome outcome, ExportManifest.Item item, boolean wasEmpty)
            throws IOException {
        Recording recording = outcome.recording();
        labels.noteSent(
                recording.number(),
                item.sentLabels().stream().map(ExportManifest.SentLabel::trial).toList());
        if (outcome.created()) {
            return wasEmpty
                    ? List.of()
                    : List.of(new Difference(
                            recording.id(), Difference.Outcome.RESTORED, "The recording was missing, and was stored."));
        }
        List<Difference> differences = new ArrayList<>(merge.merge(recording, item));
        if (outcome.mended()) {
            differences.add(new Difference(
                    recording.id(), Difference.Outcome.RESTORED, "A damaged file was replaced by the export's."));
        }
        return differences;
    }

    private static ServiceException damaged(String cause) {
        return ServiceException.unusable("The export is damaged: " + cause
                + ". Copy or export it again; what has been stored is not stored twice.");
    }

    private static InputStream open(ZipFile zip, String name) throws IOException {
        ZipEntry entry = zip.getEntry(name);
        if (entry == null) {
            throw damaged("it lacks " + UnreadableException.quote(name));
        }
        return zip.getInputStream(entry);
    }

    private static byte[] held(ZipFile zip, String name) throws IOException {
        try (CheckedInputStream in = new CheckedInputStream(open(zip, name), new CRC32())) {
            byte[] bytes = in.readNBytes(MOST_HELD_BYTES);
            if (in.getChecksum().getValue() != zip.getEntry(name).getCrc()) {
                throw damaged("the checksum of " + name + " does not match");
            }
            return bytes;
        }
    }

    private Ingester.Outcome store(Collection collection, ZipFile zip, ExportManifest.Item item, Caller caller)
            throws IOException {
        try (ReceivedFiles received = new ReceivedFiles(folder.scratch())) {
            if (item.files().isEmpty()) {
                throw damaged("it lists no file for the recording " + item.id());
            }
            item.parameters().forEach(received::parameter);
            for (ExportManifest.Member member : item.files()) {
                // A file is read by its own name, which may differ from that of its recording.
                received.parameter(
                        "name." + (received.files().size() + 1),
                        member.parameters().getOrDefault("name", ""));
                try (InputStream in = open(zip, member.path())) {
                    if (!received.add(in, member.parameters(), Limits.FILE_BYTES)
                            .sha256()
                            .equals(member.sha256())) {
                        throw damaged(
                                "the checksum of " + UnreadableException.quote(member.path()) + " does not match");
                    }
                }
            }
            return ingester.store(
                    collection, received, caller, new Ingester.Origin(item.fingerprint(), item.details(), number -> {
                        recordings.restore(number, item.id(), item.uploadedAt());
                        edits.set(number, item.editedAt());
                        rejections.restore(number, item.rejections());
                        labels.deleteAll(number);
                        labels.restore(number, item.labels());
                    }));
        }
    }
}
