package org.motiondex.agent;

import java.io.IOException;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.LongConsumer;
import tools.jackson.databind.JsonNode;

/** Sends one recording and its labels. Doing it again stores nothing twice. */
final class Sender {
    private final Connection connection;

    enum State {
        STORED,
        ALREADY_THERE,
        REFUSED
    }

    /** What became of an upload, with the reason for a refusal or else the server's warnings. */
    record Outcome(State state, List<String> messages) {
        static Outcome refused(String reason) {
            return new Outcome(State.REFUSED, List.of(reason));
        }
    }

    Sender(Connection connection) {
        this.connection = connection;
    }

    Outcome send(Upload upload, LongConsumer sentBytes) throws IOException, InterruptedException {
        if (!Files.isRegularFile(upload.file()) || !Files.isReadable(upload.file())) {
            return Outcome.refused("The file is missing or cannot be read. Check its name and permissions.");
        }
        Connection.Answer answer = connection.send(
                "POST",
                connection.collection() + "/recordings" + Connection.query(upload.parameters()),
                body(upload.file()),
                Map.of());
        sentBytes.accept(Files.size(upload.file()));
        if (answer.isRefusal()) {
            return Outcome.refused(answer.detail());
        }
        JsonNode recording = answer.orFail();
        if (!upload.labels().isEmpty()) {
            Connection.Answer labelled = connection.json(
                    "POST", "/recordings/" + recording.path("id").asString() + "/labels", upload.labels());
            if (labelled.isRefusal()) {
                return Outcome.refused("The recording is stored, but not its labels. " + labelled.detail());
            }
            labelled.orFail();
        }
        return answer.status() == 201
                ? new Outcome(
                        State.STORED,
                        recording
                                .path("warnings")
                                .valueStream()
                                .map(JsonNode::asString)
                                .toList())
                : new Outcome(State.ALREADY_THERE, List.of());
    }

    private static HttpRequest.BodyPublisher body(Path file) throws IOException {
        return HttpRequest.BodyPublishers.ofFile(file);
    }
}
