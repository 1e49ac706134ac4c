package org.motiondex.agent.send;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.LongConsumer;
import org.motiondex.agent.console.Failure;
import tools.jackson.databind.JsonNode;

/** Sends one recording and its labels. Doing it again stores nothing twice. */
public final class Sender {
    private static final long LARGE_BYTES = 256 << 10;

    /** The status for a file that only has the name of a file of labels. */
    private static final int NO_LABEL_FILE = 415;

    private final Connection connection;
    private final Resumable resumable;

    /** What became of an upload. */
    public enum State {
        STORED,
        ALREADY_THERE,
        REFUSED
    }

    /** A state, with the reason for a refusal or else the server's warnings. */
    public record Outcome(State state, String recordingId, List<String> messages) {
        public static Outcome refused(String reason) {
            return new Outcome(State.REFUSED, "", List.of(reason));
        }
    }

    public Sender(Connection connection) {
        this.connection = connection;
        resumable = new Resumable(connection);
    }

    /** Tells how many bytes the server has so far. */
    public Outcome send(Upload upload, LongConsumer progress) throws IOException, InterruptedException {
        if (!upload.files().stream().allMatch(file -> Files.isRegularFile(file) && Files.isReadable(file))) {
            return Outcome.refused("The file is missing or cannot be read. Check its name and permissions.");
        }
        Connection.Answer answer = upload.files().size() == 1 && !upload.export() && upload.bytes() > LARGE_BYTES
                ? resumable.send(upload, progress)
                : whole(upload);
        if (answer.isRefusal()) {
            return Outcome.refused(answer.detail());
        }
        JsonNode body = answer.orFail();
        if (upload.export()) {
            return new Outcome(body.path("stored").asInt() > 0 ? State.STORED : State.ALREADY_THERE, "", List.of());
        }
        String id = body.path(body.has("recordingId") ? "recordingId" : "id").asString("");
        if (id.isEmpty()) {
            throw new Failure("The answer names no recording. Check that --server names a Motiondex.");
        }
        if (!upload.labels().isEmpty()) {
            Connection.Answer labelled = connection.json("POST", "/recordings/" + id + "/labels", upload.labels());
            if (labelled.isRefusal()) {
                return Outcome.refused("The recording is stored, but not its labels. " + labelled.detail());
            }
            labelled.orFail();
        }
        return withLabelFiles(
                answer.status() == 201
                        ? new Outcome(State.STORED, id, warnings(body, ""))
                        : new Outcome(State.ALREADY_THERE, id, List.of()),
                upload);
    }

    /** Sends the files of labels of a recording that is stored. One that is refused does not hold up the others. */
    private Outcome withLabelFiles(Outcome stored, Upload upload) throws IOException, InterruptedException {
        List<String> warnings = new ArrayList<>(stored.messages());
        List<String> refusals = new ArrayList<>();
        for (Upload.LabelFile file : upload.labelFiles()) {
            String name = String.valueOf(file.path().getFileName());
            if (!Files.isRegularFile(file.path()) || !Files.isReadable(file.path())) {
                refusals.add(name + ". The file cannot be read. Check its permissions.");
                continue;
            }
            Map<String, String> parameters = new TreeMap<>(upload.parameters());
            parameters.keySet().retainAll(Set.of("zone", "dateOrder"));
            parameters.put("offset", Double.toString(file.offset()));
            Connection.Answer answer = connection.send(
                    "POST",
                    "/recordings/" + stored.recordingId() + "/annotations" + Connection.query(parameters),
                    HttpRequest.BodyPublishers.ofFile(file.path()),
                    Map.of(),
                    0);
            if (answer.status() == NO_LABEL_FILE) {
                warnings.add(name + " was left out. " + answer.detail());
            } else if (answer.isRefusal()) {
                refusals.add(name + ". " + answer.detail());
            } else {
                warnings.addAll(warnings(answer.orFail(), name + ": "));
            }
        }
        return refusals.isEmpty()
                ? new Outcome(stored.state(), stored.recordingId(), warnings)
                : Outcome.refused(
                        "The recording is stored, but not the labels in " + String.join(" Nor those in ", refusals));
    }

    private static List<String> warnings(JsonNode answer, String prefix) {
        return answer.path("warnings")
                .valueStream()
                .map(warning -> prefix + warning.asString())
                .toList();
    }

    private Connection.Answer whole(Upload upload) throws IOException, InterruptedException {
        String path = connection.collection()
                + (upload.export() ? "/import" : "/recordings" + Connection.query(upload.parameters()));
        if (upload.files().size() == 1) {
            return connection.send(
                    "POST",
                    path,
                    HttpRequest.BodyPublishers.ofFile(upload.files().get(0)),
                    Map.of(),
                    upload.bytes());
        }
        String boundary = UUID.randomUUID().toString();
        List<HttpRequest.BodyPublisher> parts = new ArrayList<>();
        for (Path file : upload.files()) {
            parts.add(HttpRequest.BodyPublishers.ofString(
                    "\r\n--" + boundary
                            + "\r\nContent-Disposition: form-data; name=\"file\"; filename=\"part\"\r\n\r\n",
                    US_ASCII));
            parts.add(HttpRequest.BodyPublishers.ofFile(file));
        }
        parts.add(HttpRequest.BodyPublishers.ofString("\r\n--" + boundary + "--\r\n", US_ASCII));
        return connection.send(
                "POST",
                path,
                HttpRequest.BodyPublishers.concat(parts.toArray(HttpRequest.BodyPublisher[]::new)),
                Map.of("Content-Type", "multipart/form-data; boundary=" + boundary),
                upload.bytes());
    }
}
