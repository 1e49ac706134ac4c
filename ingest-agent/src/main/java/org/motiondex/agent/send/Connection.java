package org.motiondex.agent.send;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpHeaders;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.cert.CertificateException;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;
import org.motiondex.agent.console.Failure;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Requests to one server, for one collection. */
public final class Connection {
    private static final JsonMapper JSON = JsonMapper.shared();

    // Rules of thumb: the base timeout for an answer, generous for a busy server, and the cap on Retry-After.
    private static final Duration PATIENCE = Duration.ofMinutes(5);
    private static final Duration LONGEST_WAIT = Duration.ofHours(1);

    private final HttpClient http;
    private final String server;
    private final String collection;
    private final Supplier<String> token;

    /** A server's answer. */
    public record Answer(int status, HttpHeaders headers, JsonNode body) {
        /**
         * Whether the server refused the content for good, as opposed to a passing failure or a problem with the token.
         */
        boolean isRefusal() {
            return Set.of(400, 413, 415, 422).contains(status) && body.has("detail");
        }

        /** Whether a proxy refused the size of the body. The server's own 413 has a detail field. */
        boolean isOverProxyLimit() {
            return status == 413 && !body.has("detail");
        }

        List<String> warnings(String prefix) {
            return orFail().path("warnings")
                    .valueStream()
                    .map(warning -> prefix + warning.asString())
                    .toList();
        }

        String detail() {
            if (isOverProxyLimit()) {
                return "A proxy before the server refuses a body of this size. Raise its limit, which in nginx is client_max_body_size.";
            }
            return body.path("detail")
                    .asString("The server answered with status " + status + ". Check that --server names a Motiondex.");
        }

        String header(String name) {
            return headers.firstValue(name)
                    .orElseThrow(() -> new Failure(
                            "The answer lacks the header " + name + ". Check that --server names a Motiondex."));
        }

        public JsonNode orFail() {
            if (status >= 500 || Set.of(408, 429, 460).contains(status)) {
                throw new Unavailable(detail(), retryAfter());
            }
            if (status / 100 != 2) {
                throw new Failure(detail());
            }
            return body;
        }

        private Duration retryAfter() {
            String value = headers.firstValue("Retry-After").orElse("0").strip();
            try {
                Duration wait = value.matches("\\d{1,9}")
                        ? Duration.ofSeconds(Long.parseLong(value))
                        : Duration.between(
                                Instant.now(), ZonedDateTime.parse(value, DateTimeFormatter.RFC_1123_DATE_TIME));
                return wait.isNegative() ? Duration.ZERO : Collections.min(List.of(wait, LONGEST_WAIT));
            } catch (DateTimeException e) {
                return Duration.ZERO;
            }
        }
    }

    public Connection(String server, String collection, Supplier<String> token, SSLContext trust) {
        http = HttpClient.newBuilder()
                .version(HttpClient.Version.HTTP_1_1)
                .connectTimeout(Duration.ofSeconds(20))
                .sslContext(trust)
                .build();
        this.server = server;
        this.collection = collection;
        this.token = token;
    }

    public String destination() {
        return server + " " + collection;
    }

    /** The path of the collection, under the API's root. */
    public String collection() {
        return "/collections/" + encode(collection);
    }

    public JsonNode createCollection() throws InterruptedException {
        return json("PUT", collection(), null).orFail();
    }

    static String query(Map<String, String> parameters) {
        return parameters.entrySet().stream()
                .map(p -> encode(p.getKey()) + "=" + encode(p.getValue()))
                .collect(Collectors.joining("&", "?", ""));
    }

    /** A file as a request body. The JDK's ofFile opens it by its name as text, which fails without a UTF-8 locale. */
    static HttpRequest.BodyPublisher body(Path file) throws IOException {
        long length = Files.size(file);
        return length == 0
                ? HttpRequest.BodyPublishers.noBody()
                : HttpRequest.BodyPublishers.fromPublisher(
                        HttpRequest.BodyPublishers.ofInputStream(() -> {
                            try {
                                return Files.newInputStream(file);
                            } catch (IOException e) {
                                throw new UncheckedIOException(e);
                            }
                        }),
                        length);
    }

    private static String encode(String text) {
        return URLEncoder.encode(text, UTF_8).replace("+", "%20");
    }

    public Answer json(String method, String path, @Nullable Object body) throws InterruptedException {
        return send(
                method,
                path,
                body == null
                        ? HttpRequest.BodyPublishers.noBody()
                        : HttpRequest.BodyPublishers.ofByteArray(JSON.writeValueAsBytes(body)),
                Map.of(),
                0);
    }

    /** Sends a request. The timeout is five minutes, plus a second for each 100 kB that the server must process. */
    Answer send(String method, String path, HttpRequest.BodyPublisher body, Map<String, String> headers, long workBytes)
            throws InterruptedException {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(server + "/api/v1" + path))
                .method(method, body)
                .header("Authorization", "Bearer " + token.get());
        headers.forEach(request::header);
        Future<HttpResponse<byte[]>> pending = http.sendAsync(request.build(), HttpResponse.BodyHandlers.ofByteArray());
        try {
            HttpResponse<byte[]> response = pending.get(PATIENCE.toSeconds() + workBytes / 100_000, TimeUnit.SECONDS);
            return new Answer(response.statusCode(), response.headers(), parse(response.body()));
        } catch (ExecutionException | TimeoutException e) {
            pending.cancel(true);
            List<Throwable> causes = Stream.<Throwable>iterate(e, Objects::nonNull, Throwable::getCause)
                    .toList();
            if (causes.stream().anyMatch(CertificateException.class::isInstance)) {
                throw new Failure(
                        "The certificate of " + server + " is not trusted ("
                                + causes.get(causes.size() - 1).getMessage()
                                + "). Check its host name and dates. For an authority of your own, name its PEM file with --ca-file.");
            }
            throw new Unavailable(
                    "The server at " + server + " cannot be reached (" + requireNonNullElse(e.getCause(), e)
                            + "). Check that it runs.",
                    Duration.ZERO);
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
