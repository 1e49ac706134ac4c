package org.motiondex.server.transfer;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import de.siegmar.fastcsv.writer.CsvWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.motiondex.server.collection.Collection;
import org.motiondex.server.model.ModelStore;
import org.motiondex.server.recording.FileStore;
import org.motiondex.server.recording.LabelStore;
import org.motiondex.server.recording.Recording;
import org.motiondex.server.recording.RecordingStore;
import org.motiondex.server.recording.RejectionStore;
import org.motiondex.server.recording.Selection;
import org.motiondex.server.web.CsvText;
import org.springframework.stereotype.Component;
import tools.jackson.databind.json.JsonMapper;

@Component
class Export {
    private final RecordingStore recordings;
    private final FileStore files;
    private final LabelStore labels;
    private final RejectionStore rejections;
    private final ModelStore models;

    Export(
            RecordingStore recordings,
            FileStore files,
            LabelStore labels,
            RejectionStore rejections,
            ModelStore models) {
        this.recordings = recordings;
        this.files = files;
        this.labels = labels;
        this.rejections = rejections;
        this.models = models;
    }

    /** A failure leaves the zip without its directory, so that a part is never taken for the whole. */
    void write(Collection collection, OutputStream out) throws IOException {
        ZipOutputStream zip = new ZipOutputStream(out, UTF_8);
        zip.setLevel(Deflater.BEST_SPEED);
        UUID model = collection.activeModel();
        if (model != null) {
            zip.putNextEntry(new ZipEntry(Manifest.MODEL));
            zip.write(models.file(model));
        }
        List<Manifest.Item> items = new ArrayList<>();
        for (Recording recording : recordings.list(collection.id(), Selection.ALL, 0, Integer.MAX_VALUE)) {
            items.add(write(recording, zip));
        }
        // A recording that was deleted before its turn has no files.
        items.removeIf(item -> item.files().isEmpty());
        writeLists(items, zip);
        zip.putNextEntry(new ZipEntry(Manifest.NAME));
        zip.write(JsonMapper.shared()
                .writerWithDefaultPrettyPrinter()
                .writeValueAsBytes(new Manifest(
                        Manifest.VERSIONS.current(),
                        collection.name(),
                        items,
                        model == null ? null : models.origin(model))));
        zip.finish();
    }

    private Manifest.Item write(Recording recording, ZipOutputStream zip) throws IOException {
        List<Manifest.Member> members = new ArrayList<>();
        for (FileStore.StoredFile file : files.list(recording.number())) {
            String name = file.parameters().getOrDefault("name", "file").replaceAll("[^\\w.-]|\\.$", "_");
            String path = "recordings/" + recording.id() + "/" + file.position() + "-"
                    + name.substring(Math.max(0, name.length() - 100));
            zip.putNextEntry(new ZipEntry(path));
            try (InputStream in = files.open(recording.number(), file)) {
                in.transferTo(zip);
            }
            members.add(new Manifest.Member(path, file.sha256(), file.parameters()));
        }
        return new Manifest.Item(
                recording.id(),
                recording.uploadedAt(),
                recording.parameters(),
                recording.details(),
                members,
                labels.of(recording.number()),
                rejections.of(recording.number()));
    }

    private static void writeLists(List<Manifest.Item> items, ZipOutputStream zip) throws IOException {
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
