package org.motiondex.server.transfer;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import de.siegmar.fastcsv.writer.CsvWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.motiondex.mining.codec.StoredDataException;
import org.motiondex.server.collection.Collection;
import org.motiondex.server.model.ModelStore;
import org.motiondex.server.recording.EditStore;
import org.motiondex.server.recording.FileStore;
import org.motiondex.server.recording.LabelStore;
import org.motiondex.server.recording.Recording;
import org.motiondex.server.recording.RecordingStore;
import org.motiondex.server.recording.RejectionStore;
import org.motiondex.server.recording.Selection;
import org.motiondex.server.service.CsvText;
import org.slf4j.LoggerFactory;
import org.springframework.stereotype.Component;
import tools.jackson.databind.json.JsonMapper;

/** Writes a collection as a zip, in the layout that {@link ExportManifest} describes. */
@Component
class Export {
    private final RecordingStore recordings;
    private final FileStore files;
    private final LabelStore labels;
    private final RejectionStore rejections;
    private final EditStore edits;
    private final ModelStore models;

    Export(
            RecordingStore recordings,
            FileStore files,
            LabelStore labels,
            RejectionStore rejections,
            EditStore edits,
            ModelStore models) {
        this.edits = edits;
        this.recordings = recordings;
        this.files = files;
        this.labels = labels;
        this.rejections = rejections;
        this.models = models;
    }

    /**
     * Writes the zip. After a failure it lacks its central directory, so no reader takes a partial zip for a whole one.
     */
    void write(Collection collection, OutputStream out) throws IOException {
        ZipOutputStream zip = new ZipOutputStream(out, UTF_8);
        zip.setLevel(Deflater.BEST_SPEED);
        UUID model = collection.activeModel();
        ModelStore.Origin origin = model == null ? null : models.origin(model);
        if (model != null) {
            zip.putNextEntry(new ZipEntry(ExportManifest.MODEL));
            zip.write(models.file(model));
        }
        List<ExportManifest.Item> items = new ArrayList<>();
        for (Recording recording : recordings.list(collection.id(), Selection.ALL, 0, Integer.MAX_VALUE)) {
            write(recording.number(), zip).ifPresent(items::add);
        }
        writeLists(items.stream().filter(ExportManifest.Item::isWhole).toList(), zip);
        writeDamage(items.stream().filter(item -> !item.isWhole()).toList(), zip);
        zip.putNextEntry(new ZipEntry(ExportManifest.NAME));
        zip.write(JsonMapper.shared()
                .writerWithDefaultPrettyPrinter()
                .writeValueAsBytes(
                        new ExportManifest(ExportManifest.VERSIONS.current(), collection.name(), items, origin)));
        zip.finish();
    }

    /**
     * Writes one recording's files, and returns its item for the manifest. It gives nothing for a recording that has
     * been deleted since the export began.
     */
    private Optional<ExportManifest.Item> write(int number, ZipOutputStream zip) throws IOException {
        EditStore.Times editedAt = edits.of(number);
        Recording recording = recordings.find(number).orElse(null);
        if (recording == null) {
            return Optional.empty();
        }
        List<FileStore.StoredFile> damaged = files.damaged(number);
        List<ExportManifest.Member> members = new ArrayList<>();
        for (FileStore.StoredFile file : files.list(number)) {
            String name = file.parameters().getOrDefault("name", "file").replaceAll("[^\\w.-]|\\.$", "_");
            String path = "recordings/" + recording.id() + "/" + file.position() + "-"
                    + name.substring(Math.max(0, name.length() - 100));
            members.add(new ExportManifest.Member(
                    path, file.sha256(), file.parameters(), damaged.contains(file) || !copy(number, file, path, zip)));
        }
        ExportManifest.Item item = new ExportManifest.Item(
                recording.id(),
                recording.uploadedAt(),
                editedAt,
                recording.fingerprint(),
                recording.parameters(),
                recording.details(),
                members,
                labels.of(number),
                rejections.of(number),
                labels.sent(number).stream().map(ExportManifest.SentLabel::of).toList());
        return recordings.find(number).map(stillThere -> item);
    }

    /**
     * Copies one file into the zip. Returns false when a part cannot be read, as when the recording is deleted
     * meanwhile.
     */
    private boolean copy(int number, FileStore.StoredFile file, String path, ZipOutputStream zip) throws IOException {
        zip.putNextEntry(new ZipEntry(path));
        try (InputStream in = files.open(number, file)) {
            in.transferTo(zip);
            return true;
        } catch (StoredDataException e) {
            return false;
        }
    }

    /**
     * Lists the damaged recordings in a file of the zip. A header cannot report them, since the headers are sent before
     * any damage is found.
     */
    private static void writeDamage(List<ExportManifest.Item> damaged, ZipOutputStream zip) throws IOException {
        if (!damaged.isEmpty()) {
            String text =
                    "These recordings have a damaged file, which the export lacks. It has their labels. Upload the file again, and export again: "
                            + damaged.stream().map(ExportManifest.Item::id).toList();
            LoggerFactory.getLogger(Export.class).warn(text);
            zip.putNextEntry(new ZipEntry("DAMAGED.txt"));
            zip.write((text + "\n").getBytes(UTF_8));
        }
    }

    private static void writeLists(List<ExportManifest.Item> items, ZipOutputStream zip) throws IOException {
        CsvWriter csv = CsvWriter.builder().build(zip);
        zip.putNextEntry(new ZipEntry("recordings.csv"));
        csv.writeRecord("file", "subject", "label", "split");
        items.forEach(item -> item.files()
                .forEach(file -> csv.writeRecord(
                        file.path(),
                        CsvText.guard(requireNonNullElse(item.details().subject(), "")),
                        "",
                        "")));
        csv.flush();
        zip.putNextEntry(new ZipEntry("labels.csv"));
        csv.writeRecord("file", "start", "end", "label");
        items.forEach(item -> item.labels()
                .forEach(label -> csv.writeRecord(
                        item.files().get(0).path(),
                        Double.toString(label.start()),
                        Double.toString(label.end()),
                        CsvText.guard(label.label()))));
        csv.flush();
    }
}
