package org.motiondex.agent.send;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.http.HttpRequest;
import java.time.Duration;
import java.util.Base64;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.LongConsumer;
import java.util.stream.Collectors;
import org.motiondex.agent.console.Failure;
import org.motiondex.agent.console.FileNames;

/**
 * Uploads by the resumable protocol tus 1.0. The server finds an unfinished upload by its SHA-256, so the agent need
 * not remember its URL. Pieces grow after a success and shrink after a failure, so even a poor link makes progress.
 */
final class TusClient {
    // Rules of thumb. A small piece gets through between frequent cuts. A large one saves requests, but is held in the
    // heap.
    private static final int SMALLEST_PIECE = 32 << 10;
    private static final int LARGEST_PIECE = 4 << 20;
    private static final Map<String, String> TUS = Map.of("Tus-Resumable", "1.0.0");

    private final Connection connection;
    private int piece = LARGEST_PIECE / 4;

    /** The cap on a piece. When a proxy refuses a piece, it drops to half that size. */
    private int largest = LARGEST_PIECE;

    private long reached;

    /** The hash of the content that this object last began to send. */
    private String begun = "";

    TusClient(Connection connection) {
        this.connection = connection;
    }

    /**
     * Uploads the content, and returns the final answer. On success its status is 201 when this call stored a
     * recording, and otherwise 200.
     *
     * @param route where the upload is created
     */
    Connection.Answer send(String route, HashedFiles content, Map<String, String> parameters, LongConsumer progress)
            throws IOException, InterruptedException {
        long length = content.length();
        Map<String, String> creation =
                Map.of("Upload-Length", Long.toString(length), "Upload-Metadata", metadata(content, parameters));
        while (true) {
            Connection.Answer answer = request("POST", route, new byte[0], creation, length);
            if (answer.status() != 201) {
                return answer;
            }
            String path = answer.header("Location").replaceFirst("^.*/uploads/", "/uploads/");
            long first = offset(answer);
            boolean isImport = route.endsWith("/imports");
            // An earlier run finished this import, but the collection may have changed since. Import it again.
            if (isImport && first == length && !begun.equals(content.wholeHash())) {
                terminate(path.replace("/uploads/", "")).orFail();
                continue;
            }
            begun = content.wholeHash();
            try {
                answer = rest(content, path, first, progress);
                if (isImport && answer.status() == 404) {
                    throw new Failure(
                            "The server has dropped the import, as it does when a subject is erased. If the export should still be imported, run this again.");
                }
                if (answer.status() == 409 || answer.status() == 404) {
                    throw new Unavailable(answer.detail(), Duration.ZERO);
                }
                return answer.status() != 200
                        ? answer
                        : new Connection.Answer(
                                first < length && answer.body().path("created").asBoolean() ? 201 : 200,
                                answer.headers(),
                                answer.body());
            } catch (Unavailable e) {
                piece = Math.max(SMALLEST_PIECE, piece / 4);
                // If the attempt made progress, continue at once without backing off.
                if (reached <= first) {
                    throw e;
                }
            }
        }
    }

    /** Ends a finished upload, so that the same bytes can be sent again. */
    Connection.Answer terminate(String id) throws InterruptedException {
        return request("DELETE", "/uploads/" + id, new byte[0], Map.of(), 0);
    }

    private static String metadata(HashedFiles content, Map<String, String> parameters) {
        Map<String, String> metadata = new TreeMap<>(parameters);
        metadata.put("sha256", content.wholeHash());
        if (content.files().size() > 1) {
            metadata.put(
                    "lengths", content.lengths().stream().map(String::valueOf).collect(Collectors.joining(",")));
        }
        return metadata.entrySet().stream()
                .map(pair -> pair.getKey() + " "
                        + Base64.getEncoder().encodeToString(pair.getValue().getBytes(UTF_8)))
                .collect(Collectors.joining(","));
    }

    private Connection.Answer rest(HashedFiles content, String path, long first, LongConsumer progress)
            throws IOException, InterruptedException {
        long length = content.length();
        try (InputStream in = new BufferedInputStream(FileHashes.open(content.files()))) {
            in.skipNBytes(first);
            for (reached = first; reached < length; ) {
                in.mark(LARGEST_PIECE);
                byte[] bytes = in.readNBytes((int) Math.min(piece, length - reached));
                if (bytes.length == 0) {
                    throw new Unavailable(
                            FileNames.text(content.files().get(0)) + " shrank while it was being sent.", Duration.ZERO);
                }
                Connection.Answer answer = patch(path, bytes, reached + bytes.length == length ? length : bytes.length);
                if (answer.isOverProxyLimit() && bytes.length > SMALLEST_PIECE) {
                    largest = Math.max(SMALLEST_PIECE, bytes.length / 2);
                    piece = largest;
                    in.reset();
                } else if (answer.status() != 204) {
                    return answer;
                } else {
                    reached = offset(answer);
                    progress.accept(reached);
                    piece = Math.min(largest, piece + piece / 2);
                }
            }
        }
        return connection.json("GET", path, null);
    }

    private Connection.Answer patch(String path, byte[] bytes, long workBytes) throws InterruptedException {
        return request(
                "PATCH",
                path,
                bytes,
                Map.of(
                        "Content-Type",
                        "application/offset+octet-stream",
                        "Upload-Offset",
                        Long.toString(reached),
                        "Upload-Checksum",
                        "sha256 "
                                + Base64.getEncoder()
                                        .encodeToString(FileHashes.digest().digest(bytes))),
                workBytes);
    }

    private static long offset(Connection.Answer answer) {
        return Long.parseLong(answer.header("Upload-Offset"));
    }

    private Connection.Answer request(
            String method, String path, byte[] body, Map<String, String> headers, long workBytes)
            throws InterruptedException {
        Map<String, String> all = new HashMap<>(headers);
        all.putAll(TUS);
        return connection.send(method, path, HttpRequest.BodyPublishers.ofByteArray(body), all, workBytes);
    }
}
