package org.motiondex.server.transfer;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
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
import org.motiondex.mining.method.Methods;
import org.motiondex.mining.model.Model;
import org.motiondex.server.access.Caller;
import org.motiondex.server.collection.Collection;
import org.motiondex.server.database.DataFolder;
import org.motiondex.server.job.JobRunner;
import org.motiondex.server.model.ModelStore;
import org.motiondex.server.recording.Label;
import org.motiondex.server.recording.LabelStore;
import org.motiondex.server.recording.RecordingStore;
import org.motiondex.server.recording.RejectionStore;
import org.motiondex.server.training.Indexing;
import org.motiondex.server.upload.Intake;
import org.motiondex.server.web.Problem;
import org.motiondex.server.web.ReceivedFiles;
import org.springframework.stereotype.Component;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Stores an export's recordings one by one, so that an import that was cut short can simply be sent again. */
@Component
class Import {
    private static final int MOST_HELD_BYTES = 256 << 20;
    private static final JsonMapper JSON = JsonMapper.builder()
            .enable(DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES)
            .build();

    private final Intake intake;
    private final RecordingStore recordings;
    private final LabelStore labels;
    private final RejectionStore rejections;
    private final ModelStore models;
    private final JobRunner runner;
    private final DataFolder folder;

    /** The job makes the export's model active. It is null when there is no model. */
    record Outcome(int stored, int alreadyThere, @Nullable UUID jobId) {}

    Import(
            Intake intake,
            RecordingStore recordings,
            LabelStore labels,
            RejectionStore rejections,
            ModelStore models,
            JobRunner runner,
            DataFolder folder) {
        this.intake = intake;
        this.recordings = recordings;
        this.labels = labels;
        this.rejections = rejections;
        this.models = models;
        this.runner = runner;
        this.folder = folder;
    }

    Outcome read(Collection collection, Path file, Caller caller) throws IOException {
        try (ZipFile zip = new ZipFile(file.toFile(), UTF_8)) {
            if (zip.getEntry(Manifest.NAME) == null) {
                throw Problem.unprocessable("The zip is no export: it lacks " + Manifest.NAME
                        + ". Send a data set with: motiondex agent upload.");
            }
            JsonNode tree = JSON.readTree(held(zip, Manifest.NAME));
            Manifest.VERSIONS.requireReadable(tree.path("format").asInt(0));
            Manifest.upgrade(tree);
            Manifest manifest = JSON.treeToValue(tree, Manifest.class);
            ModelStore.Origin origin = manifest.model();
            Model model = origin == null ? null : Methods.read(held(zip, Manifest.MODEL));
            int stored = 0;
            for (Manifest.Item item : manifest.recordings()) {
                stored += restore(collection, zip, item, caller) ? 1 : 0;
            }
            return new Outcome(
                    stored,
                    manifest.recordings().size() - stored,
                    model == null || origin == null
                            ? null
                            : runner.submit(
                                            collection,
                                            Indexing.KIND,
                                            Map.of(
                                                    "modelId",
                                                    models.insert(collection.id(), null, model, origin, null)))
                                    .id());
        } catch (ZipException | EOFException | JacksonException e) {
            throw damaged("it is not a whole zip with a valid " + Manifest.NAME);
        } catch (StoredDataException e) {
            throw Problem.unprocessable(String.valueOf(e.getMessage()));
        }
    }

    private static Problem damaged(String cause) {
        return Problem.unprocessable("The export is damaged: " + cause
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

    private boolean restore(Collection collection, ZipFile zip, Manifest.Item item, Caller caller) throws IOException {
        try (ReceivedFiles received = new ReceivedFiles(folder.scratch())) {
            if (item.files().isEmpty()) {
                throw damaged("it lists no file for the recording " + item.id());
            }
            item.parameters().forEach(received::parameter);
            for (Manifest.Member member : item.files()) {
                try (InputStream in = open(zip, member.path())) {
                    if (!received.add(in, member.parameters(), Limits.FILE_BYTES)
                            .sha256()
                            .equals(member.sha256())) {
                        throw damaged(
                                "the checksum of " + UnreadableException.quote(member.path()) + " does not match");
                    }
                }
            }
            return intake.store(collection, received, caller, item.details(), number -> {
                        recordings.restore(number, item.id(), item.uploadedAt());
                        rejections.add(
                                number,
                                item.rejections().stream().map(Label::trial).toList());
                        labels.deleteAll(number);
                        labels.add(
                                number, item.labels().stream().map(Label::trial).toList());
                    })
                    .created();
        }
    }
}
