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
import org.jspecify.annotations.Nullable;
import org.motiondex.agent.console.Failure;
import tools.jackson.databind.JsonNode;

/**
 * Sends one recording and its labels, or an export. It first asks by hash, so a recording that the server has is not
 * sent again.
 */
public final class Sender {
    /** Larger recordings go by tus. A rule of thumb: below it, sending again is cheaper than the extra requests. */
    private static final long LARGE_BYTES = 256 << 10;

    private final Connection connection;
    private final TusClient resumable;
    private final boolean replacesModel;
    private @Nullable HashedFiles last;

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

    /** Creates a sender. The flag says whether an export's model replaces the collection's active model. */
    public Sender(Connection connection, boolean replacesModel) {
        this.replacesModel = replacesModel;
        this.connection = connection;
        resumable = new TusClient(connection);
    }

    /** Sends an upload and its labels. During a resumable upload, reports how many bytes the server has so far. */
    public Outcome send(Upload upload, LongConsumer progress) throws IOException, InterruptedException {
        if (!upload.files().stream().allMatch(file -> Files.isRegularFile(file) && Files.isReadable(file))) {
            return Outcome.refused("The file is missing or cannot be read. Check its name and permissions.");
        }
        HashedFiles content = HashedFiles.of(upload.files(), last);
        last = content;
        Outcome outcome =
                upload.export() ? sendExport(upload, content, progress) : sendRecording(upload, content, progress);
        // Keep the hashes only for a retry, since a later file can have the same path, size and times.
        last = null;
        return outcome.state() == State.REFUSED ? outcome : new LabelSender(connection).send(outcome, upload);
    }

    private Outcome sendRecording(Upload upload, HashedFiles content, LongConsumer progress)
            throws IOException, InterruptedException {
        String route = connection.collection() + "/recordings";
        String query = Connection.query(upload.parameters());
        Connection.Answer lookup =
                connection.json("POST", route + "/lookup" + query, Map.of("sha256", content.hashes()));
        if (lookup.isRefusal()) {
            return Outcome.refused(lookup.detail());
        }
        // A server of an earlier release has no lookup route, and reads joined files sent by tus as one file.
        boolean earlierRelease = lookup.status() == 404;
        boolean damaged = !earlierRelease && lookup.orFail().path("damaged").asBoolean();
        if (lookup.body().path("recordingId").isString() && !damaged) {
            return new Outcome(
                    State.ALREADY_THERE, lookup.body().path("recordingId").asString(), List.of());
        }
        boolean mayResume = content.files().size() == 1 || !earlierRelease;
        Connection.Answer answer = mayResume && content.length() > LARGE_BYTES ? null : whole(route + query, upload);
        if (answer == null || (mayResume && answer.isOverProxyLimit())) {
            answer = resumable.send(connection.collection() + "/uploads", content, upload.parameters(), progress);
        }
        if (answer.isRefusal()) {
            return Outcome.refused(answer.detail());
        }
        JsonNode body = answer.orFail();
        String id = body.path(body.has("recordingId") ? "recordingId" : "id").asString("");
        if (id.isEmpty()) {
            throw new Failure("The answer names no recording. Check that --server names a Motiondex.");
        }
        return answer.status() == 201
                ? new Outcome(State.STORED, id, answer.warnings(""))
                : new Outcome(
                        State.ALREADY_THERE,
                        id,
                        damaged ? List.of("The server's copy was damaged, and has been replaced.") : List.of());
    }

    /** Imports an export. It is never skipped, since the collection may have lost data since the last import. */
    private Outcome sendExport(Upload upload, HashedFiles content, LongConsumer progress)
            throws IOException, InterruptedException {
        Map<String, String> parameters = Map.of("model", replacesModel ? "replace" : "keep");
        Connection.Answer answer = resumable.send(connection.collection() + "/imports", content, parameters, progress);
        // A server of an earlier release takes an export only in a single request.
        if (answer.status() == 404) {
            answer = whole(connection.collection() + "/import" + Connection.query(parameters), upload);
        }
        if (answer.isRefusal()) {
            return Outcome.refused(answer.detail());
        }
        JsonNode report = answer.orFail();
        if (report.has("report")) {
            resumable.terminate(report.path("id").asString());
            report = report.path("report");
        }
        List<String> outcomes = report.path("differences").findValuesAsString("outcome");
        return new Outcome(
                outcomes.contains("lost")
                        ? State.REFUSED
                        : report.path("stored").asInt() > 0 || outcomes.contains("restored")
                                ? State.STORED
                                : State.ALREADY_THERE,
                "",
                report.path("differences").valueStream().map(Sender::described).toList());
    }

    private static String described(JsonNode difference) {
        JsonNode recording = difference.path("recordingId");
        return (recording.isString() ? "Recording " + recording.asString() + ": " : "")
                + difference.path("message").asString().replace("model=replace", "--replace-model");
    }

    private Connection.Answer whole(String path, Upload upload) throws IOException, InterruptedException {
        if (upload.files().size() == 1) {
            return connection.send("POST", path, Connection.body(upload.files().get(0)), Map.of(), upload.bytes());
        }
        String boundary = UUID.randomUUID().toString();
        List<HttpRequest.BodyPublisher> parts = new ArrayList<>();
        for (Path file : upload.files()) {
            parts.add(HttpRequest.BodyPublishers.ofString(
                    "\r\n--" + boundary
                            + "\r\nContent-Disposition: form-data; name=\"file\"; filename=\"part\"\r\n\r\n",
                    US_ASCII));
            parts.add(Connection.body(file));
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
