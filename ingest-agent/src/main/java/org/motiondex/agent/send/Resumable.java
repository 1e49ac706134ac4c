package org.motiondex.agent.send;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Duration;
import java.util.Base64;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.LongConsumer;
import java.util.stream.Collectors;

/**
 * Sends a file by tus 1.0. The server finds an earlier upload by the file's SHA-256, so the agent keeps no address.
 * Pieces grow while they get through and shrink when they do not, so that even a poor line makes progress.
 */
final class Resumable {
    private static final int SMALLEST_PIECE = 32 << 10;
    private static final int LARGEST_PIECE = 4 << 20;
    private static final Map<String, String> TUS = Map.of("Tus-Resumable", "1.0.0");

    private final Connection connection;
    private int piece = LARGEST_PIECE / 4;
    private long reached;

    /** The last file's hash, so that a retry does not read it all again. */
    private Map.Entry<List<Object>, String> hashed = Map.entry(List.of(), "");

    Resumable(Connection connection) {
        this.connection = connection;
    }

    /** Answers as a plain upload would: 201 when this stored the recording, and 200 when it was there. */
    Connection.Answer send(Upload upload, LongConsumer progress) throws IOException, InterruptedException {
        Path file = upload.files().get(0);
        long length = Files.size(file);
        Map<String, String> metadata = new TreeMap<>(upload.parameters());
        metadata.put("sha256", hash(file));
        while (true) {
            Connection.Answer answer = request(
                    "POST",
                    connection.collection() + "/uploads",
                    new byte[0],
                    Map.of(
                            "Upload-Length",
                            Long.toString(length),
                            "Upload-Metadata",
                            metadata.entrySet().stream()
                                    .map(pair -> pair.getKey() + " "
                                            + Base64.getEncoder()
                                                    .encodeToString(
                                                            pair.getValue().getBytes(UTF_8)))
                                    .collect(Collectors.joining(","))),
                    0);
            if (answer.status() != 201) {
                return answer;
            }
            String path = answer.header("Location").replaceFirst("^.*/uploads/", "/uploads/");
            long first = offset(answer);
            try {
                answer = rest(file, path, first, length, progress);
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
                // A try that got further is no failure.
                if (reached <= first) {
                    throw e;
                }
            }
        }
    }

    private Connection.Answer rest(Path file, String path, long first, long length, LongConsumer progress)
            throws IOException, InterruptedException {
        try (InputStream in = Files.newInputStream(file)) {
            in.skipNBytes(first);
            for (reached = first; reached < length; ) {
                byte[] bytes = in.readNBytes((int) Math.min(piece, length - reached));
                if (bytes.length == 0) {
                    throw new Unavailable(file + " shrank while it was being sent.", Duration.ZERO);
                }
                Connection.Answer answer = request(
                        "PATCH",
                        path,
                        bytes,
                        Map.of(
                                "Content-Type",
                                "application/offset+octet-stream",
                                "Upload-Offset",
                                Long.toString(reached),
                                "Upload-Checksum",
                                "sha256 " + Base64.getEncoder().encodeToString(sha256().digest(bytes))),
                        reached + bytes.length == length ? length : bytes.length);
                if (answer.status() != 204) {
                    return answer;
                }
                reached = offset(answer);
                progress.accept(reached);
                piece = Math.min(LARGEST_PIECE, piece + piece / 2);
            }
        }
        return connection.json("GET", path, null);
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

    private String hash(Path file) throws IOException {
        List<Object> version = List.of(file, Files.size(file), Files.getLastModifiedTime(file));
        if (!hashed.getKey().equals(version)) {
            try (DigestInputStream in = new DigestInputStream(Files.newInputStream(file), sha256())) {
                in.transferTo(OutputStream.nullOutputStream());
                hashed = Map.entry(
                        version, HexFormat.of().formatHex(in.getMessageDigest().digest()));
            }
        }
        return hashed.getValue();
    }

    private static MessageDigest sha256() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every Java has SHA-256", e);
        }
    }
}
