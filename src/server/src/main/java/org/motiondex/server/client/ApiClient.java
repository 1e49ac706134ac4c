package org.motiondex.server.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.locks.LockSupport;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Calls the API of a running server, and fails on any answer but success. Safe for several threads. */
public final class ApiClient {
    private static final JsonMapper JSON = JsonMapper.shared();

    private final HttpClient http =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private final String base;
    private final String token;

    public ApiClient(String url, String token) {
        base = url + "/api/v1";
        this.token = token;
    }

    String base() {
        return base;
    }

    String token() {
        return token;
    }

    public JsonNode get(String path) {
        return call("GET", path, new byte[0]);
    }

    public JsonNode post(String path, byte[] body) {
        return call("POST", path, body);
    }

    public JsonNode postJson(String path, Object body) {
        return post(path, JSON.writeValueAsBytes(body));
    }

    public JsonNode post(String path, Path file) throws FileNotFoundException {
        return send("POST", path, HttpRequest.BodyPublishers.ofFile(file));
    }

    public JsonNode call(String method, String path, byte[] body) {
        return send(method, path, HttpRequest.BodyPublishers.ofByteArray(body));
    }

    private JsonNode send(String method, String path, HttpRequest.BodyPublisher body) {
        HttpRequest request = HttpRequest.newBuilder(URI.create(base + path))
                .header("Authorization", "Bearer " + token)
                .method(method, body)
                .build();
        try {
            HttpResponse<String> response = http.send(request, HttpResponse.BodyHandlers.ofString(UTF_8));
            if (response.statusCode() >= 300) {
                throw new IllegalStateException(
                        method + " " + path + " answered " + response.statusCode() + ": " + response.body());
            }
            return JSON.readTree(response.body());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("Interrupted");
        }
    }

    /** Trains the default model and waits for it. */
    public JsonNode train(String collection) {
        return train(collection, Map.of());
    }

    public JsonNode train(String collection, Map<String, ?> options) {
        JsonNode job = postJson("/collections/" + collection + "/models", options);
        while (job.path("state").asString().matches("queued|running")) {
            LockSupport.parkNanos(50_000_000);
            job = get("/jobs/" + job.path("id").asString());
        }
        if (!job.path("state").asString().equals("succeeded")) {
            throw new IllegalStateException("Training did not succeed: " + job);
        }
        return job;
    }
}
