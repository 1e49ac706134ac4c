package org.motiondex.agent;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * One recording to send.
 *
 * @param shown how it is named to the user
 */
record Upload(Path file, String shown, Map<String, String> parameters, List<Label> labels) {
    /** A labelled interval, as the server takes it. */
    record Label(double start, double end, String label) {}

    /** A file under its own name, with some parameters. */
    static Upload of(Path file, String shown, Map<String, String> parameters, List<Label> labels) {
        Map<String, String> all = new TreeMap<>(parameters);
        all.put("name", Terminal.safe(String.valueOf(file.getFileName())));
        return new Upload(file, shown, all, labels);
    }
}
