package org.motiondex.agent.send;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.motiondex.agent.console.FileNames;

/**
 * Sends the labels of a stored recording. The server ignores any that it received before, so a label that somebody has
 * since deleted does not come back.
 */
final class LabelSender {
    /** The status for a file that is named like a file of labels but is in no label format. */
    private static final int NO_LABEL_FILE = 415;

    /** About 100 kB of JSON, well under the usual limits of proxies, such as nginx's 1 MB. */
    private static final int LABELS_PER_REQUEST = 2000;

    private final Connection connection;

    LabelSender(Connection connection) {
        this.connection = connection;
    }

    /**
     * Sends the labels, and returns the recording's outcome with their warnings or refusals. A refused file of labels
     * does not stop the others.
     */
    Sender.Outcome send(Sender.Outcome stored, Upload upload) throws IOException, InterruptedException {
        String recording = "/recordings/" + stored.recordingId();
        List<String> warnings = new ArrayList<>(stored.messages());
        for (int from = 0; from < upload.labels().size(); from += LABELS_PER_REQUEST) {
            Connection.Answer answer = connection.json(
                    "POST",
                    recording + "/labels?once=true",
                    upload.labels().subList(from, Math.min(upload.labels().size(), from + LABELS_PER_REQUEST)));
            if (answer.isRefusal()) {
                return Sender.Outcome.refused("The recording is stored, but not " + (from == 0 ? "" : "all of ")
                        + "its labels. " + answer.detail());
            }
            warnings.addAll(answer.warnings(""));
        }
        List<String> refusals = new ArrayList<>();
        for (Upload.LabelFile file : upload.labelFiles()) {
            String name = FileNames.name(file.path());
            if (!Files.isRegularFile(file.path()) || !Files.isReadable(file.path())) {
                refusals.add(name + ". The file cannot be read. Check its permissions.");
                continue;
            }
            Map<String, String> parameters = new TreeMap<>(upload.parameters());
            parameters.keySet().retainAll(Set.of("zone", "dateOrder"));
            parameters.putAll(Map.of("offset", Double.toString(file.offset()), "once", "true"));
            Connection.Answer answer = connection.send(
                    "POST",
                    recording + "/annotations" + Connection.query(parameters),
                    Connection.body(file.path()),
                    Map.of(),
                    0);
            if (answer.status() == NO_LABEL_FILE) {
                warnings.add(name + " was left out. " + answer.detail());
            } else if (answer.isRefusal() || answer.isOverProxyLimit()) {
                refusals.add(name + ". " + answer.detail());
            } else {
                warnings.addAll(answer.warnings(name + ": "));
            }
        }
        return refusals.isEmpty()
                ? new Sender.Outcome(stored.state(), stored.recordingId(), warnings)
                : Sender.Outcome.refused(
                        "The recording is stored, but not the labels in " + String.join(" Nor those in ", refusals));
    }
}
