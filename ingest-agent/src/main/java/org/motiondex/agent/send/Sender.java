package org.motiondex.agent.send;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.LongConsumer;
import org.motiondex.agent.console.Failure;
import tools.jackson.databind.JsonNode;

/** Sends one recording and its labels. Doing it again stores nothing twice. */
public final class Sender {
    private static final long LARGE_BYTES = 256 << 10;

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
        return answer.status() == 201
                ? new Outcome(
                        State.STORED,
                        id,
                        body.path("warnings")
                                .valueStream()
                                .map(JsonNode::asString)
                                .toList())
                : new Outcome(State.ALREADY_THERE, id, List.of());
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
