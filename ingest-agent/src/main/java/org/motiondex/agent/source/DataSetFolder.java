package org.motiondex.agent.source;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.motiondex.agent.console.Failure;
import org.motiondex.agent.console.FileNames;
import org.motiondex.agent.send.Upload;

/**
 * A folder, perhaps inside a zip, whose {@code recordings.csv} lists its files and whose {@code labels.csv} labels
 * them.
 */
final class DataSetFolder {
    static final String LIST = "recordings.csv";
    private static final String LABELS = "labels.csv";

    private DataSetFolder() {}

    /** The listed files; with a split, only those of that split. The caller's parameters win over the list's. */
    static List<Upload> read(Path folder, Map<String, String> given, @Nullable String split) throws IOException {
        Map<String, List<Upload.Label>> labels = labels(folder.resolve(LABELS));
        List<Upload> uploads = new ArrayList<>();
        for (DataSetList.Row row : DataSetList.read(folder.resolve(LIST), "file")) {
            String name = row.text("file");
            Path file = FileNames.resolve(folder, name).normalize();
            if (name.isEmpty() || !file.startsWith(folder.normalize())) {
                throw row.fault("file", "is not a file inside the data set");
            }
            Map<String, String> parameters = new TreeMap<>();
            Stream.of("subject", "label")
                    .filter(key -> !row.text(key).isEmpty())
                    .forEach(key -> parameters.put(key, row.text(key)));
            parameters.putAll(given);
            List<Upload.Label> own = requireNonNullElse(labels.remove(name), List.of());
            if (split == null || split.equals(row.text("split"))) {
                uploads.add(Upload.of(file, name, parameters, own));
            }
        }
        if (!labels.isEmpty()) {
            throw new Failure(LABELS + " labels " + labels.keySet() + ", which " + LIST
                    + " does not list. Make the names agree.");
        }
        return uploads;
    }

    private static Map<String, List<Upload.Label>> labels(Path file) throws IOException {
        Map<String, List<Upload.Label>> labels = new TreeMap<>();
        for (DataSetList.Row row : Files.exists(file)
                ? DataSetList.read(file, "file", "start", "end", "label")
                : List.<DataSetList.Row>of()) {
            labels.computeIfAbsent(row.text("file"), name -> new ArrayList<>())
                    .add(new Upload.Label(row.seconds("start"), row.seconds("end"), row.text("label")));
        }
        return labels;
    }
}
