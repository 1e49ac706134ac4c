package org.motiondex.agent;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpHeaders;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Requests to one server, for one collection. */
final class Connection {
    static final JsonMapper JSON = JsonMapper.shared();

    private final HttpClient http = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(Duration.ofSeconds(20))
            .build();
    private final String server;
    private final String collection;
    private final Supplier<String> token;

    /** A server's answer. */
    record Answer(int status, HttpHeaders headers, JsonNode body) {
        boolean isSuccess() {
            return status / 100 == 2;
        }

        /** Whether the server will never take what was sent, as opposed to not taking it now or from this token. */
        boolean isRefusal() {
            return Set.of(400, 413, 415, 422).contains(status);
        }

        String detail() {
            return body.path("detail")
                    .asString("The server answered with status " + status + ". Check that --server names a Motiondex.");
        }

        JsonNode orFail() {
            if (!isSuccess()) {
                throw new Failure(detail());
            }
            return body;
        }
    }

    Connection(String server, String collection, Supplier<String> token) {
        this.server = server;
        this.collection = collection;
        this.token = token;
    }

    /** The path of the collection, under the API's root. */
    String collection() {
        return "/collections/" + encode(collection);
    }

    static String query(Map<String, String> parameters) {
        return parameters.entrySet().stream()
                .map(p -> encode(p.getKey()) + "=" + encode(p.getValue()))
                .collect(Collectors.joining("&", "?", ""));
    }

    private static String encode(String text) {
        return URLEncoder.encode(text, UTF_8).replace("+", "%20");
    }

    Answer json(String method, String path, @Nullable Object body) throws InterruptedException {
        return send(
                method,
                path,
                body == null
                        ? HttpRequest.BodyPublishers.noBody()
                        : HttpRequest.BodyPublishers.ofByteArray(JSON.writeValueAsBytes(body)),
                Map.of());
    }

    Answer send(String method, String path, HttpRequest.BodyPublisher body, Map<String, String> headers)
            throws InterruptedException {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(server + "/api/v1" + path))
                .method(method, body)
                .header("Authorization", "Bearer " + token.get());
        headers.forEach(request::header);
        try {
            HttpResponse<byte[]> response = http.send(request.build(), HttpResponse.BodyHandlers.ofByteArray());
            return new Answer(response.statusCode(), response.headers(), parse(response.body()));
        } catch (IOException e) {
            throw new Failure("The server at " + server + " cannot be reached (" + e
                    + "). Check that it runs, and run this again: nothing is stored twice.");
        }
    }

    private static JsonNode parse(byte[] body) {
        try {
            return JSON.readTree(body);
        } catch (JacksonException notJson) {
            return JSON.missingNode();
        }
    }
}
