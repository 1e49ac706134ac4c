package org.motiondex.server.support;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.atlassian.oai.validator.OpenApiInteractionValidator;
import com.atlassian.oai.validator.model.Request;
import com.atlassian.oai.validator.model.SimpleResponse;
import com.atlassian.oai.validator.report.LevelResolver;
import com.atlassian.oai.validator.report.ValidationReport;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpHeaders;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.motiondex.mining.Simulation;
import org.motiondex.mining.model.Corpus;
import org.motiondex.mining.signal.Signal;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** A client that checks every answer against {@code openapi.yaml}, in which an unknown route or field is an error. */
public record Api(String url, String token) {
    public static final JsonMapper JSON = JsonMapper.shared();

    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private static final OpenApiInteractionValidator CONTRACT = OpenApiInteractionValidator.createForSpecificationUrl(
                    TestServer.ROOT.resolve("openapi.yaml").toString())
            .withLevelResolver(LevelResolver.create().build())
            .build();

    /** An answer, with ways to assert its status. */
    public record Answer(int status, HttpHeaders headers, byte[] bytes) {
        public String text() {
            return new String(bytes, UTF_8);
        }

        public String header(String name) {
            return headers.firstValue(name).orElse("");
        }

        public JsonNode expect(int expected) {
            assertThat(status).as(this::text).isEqualTo(expected);
            return JSON.readTree(bytes);
        }

        public JsonNode ok() {
            return expect(200);
        }

        public List<JsonNode> items() {
            return ok().path("items").valueStream().toList();
        }

        /** One field of every item. */
        public List<String> each(String field) {
            return items().stream()
                    .map(item ->
                            item.path(field).isNull() ? null : item.path(field).asString())
                    .toList();
        }

        public String problem(int expected) {
            assertThat(header("Content-Type")).as(this::text).startsWith("application/problem+json");
            return expect(expected).path("detail").asString();
        }
    }

    public Api as(String otherToken) {
        return new Api(url, otherToken);
    }

    public static String encode(String text) {
        return URLEncoder.encode(text, UTF_8).replace("+", "%20");
    }

    public Answer get(String path, String... headers) {
        return call("GET", path, null, headers);
    }

    public Answer post(String path, Object body, String... headers) {
        return call("POST", path, body, headers);
    }

    /** A request with the version of tus. */
    public Answer tus(String method, String path, Object body, String... headers) {
        return call(
                method,
                path,
                body,
                Stream.concat(Stream.of("Tus-Resumable", "1.0.0"), Arrays.stream(headers))
                        .toArray(String[]::new));
    }

    /** Sends the bytes of an upload that start at an offset. */
    public Answer append(String upload, int offset, Object bytes, String... headers) {
        return tus(
                "PATCH",
                upload,
                bytes,
                Stream.concat(
                                Stream.of(
                                        "Content-Type",
                                        "application/offset+octet-stream",
                                        "Upload-Offset",
                                        "" + offset),
                                Arrays.stream(headers))
                        .toArray(String[]::new));
    }

    public Answer delete(String path) {
        return call("DELETE", path, null);
    }

    /** The body is bytes, text, or else an object for JSON. */
    public Answer call(String method, String path, Object body, String... headers) {
        Answer answer = outside(method, "/api/v1" + path, body, headers);
        String type = answer.header("Content-Type");
        SimpleResponse.Builder response = SimpleResponse.Builder.status(answer.status());
        if (!type.isEmpty() && !method.equals("HEAD")) {
            response.withContentType(type).withBody(answer.text());
        }
        ValidationReport report = CONTRACT.validateResponse(
                "/api/v1" + path.replaceFirst("\\?.*", ""), Request.Method.valueOf(method), response.build());
        assertThat(report.hasErrors() && !method.equals("HEAD"))
                .as(() -> method + " " + path + " breaks the contract: " + report)
                .isFalse();
        return answer;
    }

    /** A request that the contract does not cover. */
    public Answer outside(String method, String path, Object body, String... headers) {
        byte[] bytes = body == null
                ? new byte[0]
                : body instanceof byte[] raw
                        ? raw
                        : body instanceof String text ? text.getBytes(UTF_8) : JSON.writeValueAsBytes(body);
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(url + path))
                .timeout(Duration.ofMinutes(2))
                .method(method, HttpRequest.BodyPublishers.ofByteArray(bytes));
        if (token != null) {
            request.header("Authorization", "Bearer " + token);
        }
        if (headers.length > 0) {
            request.headers(headers);
        }
        try {
            HttpResponse<byte[]> response = HTTP.send(request.build(), HttpResponse.BodyHandlers.ofByteArray());
            return new Answer(response.statusCode(), response.headers(), response.body());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    /** The path of a new collection. */
    public String collection() {
        String path = "/collections/c-" + UUID.randomUUID();
        call("PUT", path, null).expect(201);
        return path;
    }

    public String collectionOf(Corpus corpus) {
        String collection = collection();
        corpus.recordings()
                .forEach(r -> upload(
                        collection,
                        (Signal) r.source(),
                        "subject=" + r.subject() + "&label="
                                + encode(r.trials().get(0).label())));
        return collection;
    }

    /** Returns the new recording's id. */
    public String upload(String collection, Signal signal, String parameters) {
        return post(collection + "/recordings?" + parameters, Simulation.csv(signal))
                .expect(201)
                .path("id")
                .asString();
    }

    public void label(String recording, List<Corpus.Trial> trials) {
        post(
                        "/recordings/" + recording + "/labels",
                        trials.stream()
                                .map(t -> Map.of(
                                        "start",
                                        t.interval().start(),
                                        "end",
                                        t.interval().end(),
                                        "label",
                                        t.label()))
                                .toList())
                .expect(201);
    }

    public String startTraining(String collection, Map<String, ?> request) {
        return "/jobs/"
                + post(collection + "/models", request).expect(202).path("id").asString();
    }

    public JsonNode train(String collection, Map<String, ?> request) {
        return succeeded(startTraining(collection, request));
    }

    public JsonNode succeeded(String job) {
        JsonNode ended =
                Eventually.get(() -> get(job).ok(), j -> !j.path("finishedAt").isNull());
        assertThat(ended.path("state").asString()).as(ended.toString()).isEqualTo("succeeded");
        return ended.path("result");
    }

    /** Returns the secret of a new token. The collection is a path, or null for all. */
    public String token(String role, String collection) {
        return post(
                        "/tokens",
                        collection == null
                                ? Map.of("role", role)
                                : Map.of("role", role, "collection", nameOf(collection)))
                .expect(201)
                .path("token")
                .asString();
    }

    public static String nameOf(String collection) {
        return collection.substring("/collections/".length());
    }

    /** Uploads a table, and returns the path of the new recording. */
    public String store(String collection, Object file, String parameters) {
        return "/recordings/"
                + post(collection + "/recordings?" + parameters, file)
                        .expect(201)
                        .path("id")
                        .asString();
    }
}
