package org.motiondex.agent.send;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.motiondex.agent.console.FileNames;
import org.motiondex.agent.console.Terminal;

/**
 * One recording to send.
 *
 * @param shown how it is named to the user
 * @param labelFiles the files of labels that lie beside it, which the server parses
 * @param export whether it is instead the export of a whole collection
 */
public record Upload(
        List<Path> files,
        String shown,
        Map<String, String> parameters,
        List<Label> labels,
        List<LabelFile> labelFiles,
        boolean export) {
    /** A labelled interval, as the server takes it. */
    public record Label(double start, double end, String label) {}

    /** A file of labels, and the seconds to add to its times. */
    public record LabelFile(Path path, double offset) {}

    public Upload with(List<LabelFile> others) {
        return new Upload(files, shown, parameters, labels, others, export);
    }

    /** A file under its own name, with some parameters. */
    public static Upload of(Path file, String shown, Map<String, String> parameters, List<Label> labels) {
        Map<String, String> all = new TreeMap<>(parameters);
        all.put("name", Terminal.safe(FileNames.name(file)));
        return new Upload(List.of(file), shown, all, labels, List.of(), false);
    }

    /** Several files as one recording. Each keeps its name and node. */
    public static Upload joined(List<Upload> parts) {
        Upload first = parts.get(0);
        if (parts.size() == 1) {
            return first;
        }
        Map<String, String> all = new TreeMap<>(first.parameters);
        for (int p = 0; p < parts.size(); p++) {
            for (String key : List.of("name", "node")) {
                String value = parts.get(p).parameters.get(key);
                if (value != null) {
                    all.put(key + "." + (p + 1), value);
                }
            }
        }
        return new Upload(
                parts.stream().flatMap(part -> part.files.stream()).toList(),
                first.shown + " and " + (parts.size() - 1) + " more",
                all,
                first.labels,
                parts.stream()
                        .flatMap(part -> part.labelFiles.stream())
                        .distinct()
                        .toList(),
                false);
    }

    public long bytes() throws IOException {
        long bytes = 0;
        for (Path file : files) {
            bytes += Files.exists(file) ? Files.size(file) : 0;
        }
        return bytes;
    }
}
