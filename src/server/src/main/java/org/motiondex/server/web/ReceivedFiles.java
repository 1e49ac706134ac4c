package org.motiondex.server.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import jakarta.servlet.http.HttpServletRequest;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.function.Uncheck;
import org.apache.tomcat.util.http.fileupload.FileItemIterator;
import org.apache.tomcat.util.http.fileupload.FileItemStream;
import org.apache.tomcat.util.http.fileupload.FileUpload;
import org.apache.tomcat.util.http.fileupload.InvalidFileNameException;
import org.motiondex.formats.input.DeviceFile;
import org.motiondex.formats.input.Hints;
import org.motiondex.formats.reading.Reading;
import org.springframework.http.HttpStatus;

/** The files of one request, on disk until this is closed, with the parameters that came with them. */
public final class ReceivedFiles implements Closeable {
    public static final int MOST_PARTS = 256;
    private static final int LONGEST_FIELD = 1 << 16;

    private final Path folder;
    private final List<Path> temporary = new ArrayList<>();
    private final List<Received> files = new ArrayList<>();
    private final SortedMap<String, String> parameters = new TreeMap<>();

    /** One file, with the parameters that say how to read it. */
    public record Received(Path path, long bytes, String sha256, SortedMap<String, String> parameters) {
        public DeviceFile deviceFile() {
            return new DeviceFile(path, Hints.parse(parameters));
        }
    }

    public ReceivedFiles(Path folder) {
        this.folder = folder;
    }

    /** Takes the whole body as one file, or each multipart field named {@code file}. */
    public static ReceivedFiles of(HttpServletRequest request, Path folder, long mostBytes) throws IOException {
        if (request.getContentLengthLong() > mostBytes) {
            throw tooLarge(mostBytes);
        }
        ReceivedFiles received = new ReceivedFiles(folder);
        try {
            request.getParameterMap().forEach((name, values) -> received.parameter(name, values[0]));
            Hints.parse(received.parameters);
            if (requireNonNullElse(request.getContentType(), "").matches("(?is)multipart/form-data.*boundary=.*")) {
                received.readParts(request, mostBytes);
            } else {
                received.add(request.getInputStream(), Map.of(), mostBytes);
            }
            return received;
        } catch (IOException | RuntimeException e) {
            received.close();
            throw e;
        }
    }

    /** Files that are known only by their hashes, with a request's parameters. They cannot be read. */
    public static ReceivedFiles described(HttpServletRequest request, Path folder, List<String> hashes) {
        ReceivedFiles described = new ReceivedFiles(folder);
        request.getParameterMap().forEach((name, values) -> described.parameter(name, values[0]));
        hashes.forEach(sha256 -> described.files.add(new Received(folder, 0, sha256, new TreeMap<>())));
        return described;
    }

    public void parameter(String name, String value) {
        if (name.indexOf(0) >= 0 || value.indexOf(0) >= 0) {
            throw Problem.badRequest("A parameter holds a NUL character. Remove it.");
        }
        if (!value.isBlank()) {
            parameters.put(name, value);
        }
    }

    private void readParts(HttpServletRequest request, long mostBytes) {
        FileUpload multipart = new FileUpload();
        multipart.setHeaderEncoding("UTF-8");
        try {
            MultipartBody body = new MultipartBody(request);
            FileItemIterator parts = multipart.getItemIterator(body);
            for (int count = 0; parts.hasNext(); count++) {
                FileItemStream part = parts.next();
                if (count == MOST_PARTS) {
                    throw new Problem(
                            HttpStatus.CONTENT_TOO_LARGE,
                            "The form has more than " + MOST_PARTS + " fields. Put the files in a zip.");
                }
                if ("file".equals(part.getFieldName())) {
                    String name = Requests.verbatim("file name", part.getName());
                    InputStream content = part.openStream();
                    // A failure to write is the server's, and must not pass for a fault of the form.
                    Uncheck.get(
                            () -> add(content, name == null ? Map.of() : Map.of("name", name), mostBytes - bytes()));
                } else if (part.isFormField()) {
                    parameter(part.getFieldName(), new String(part.openStream().readNBytes(LONGEST_FIELD), UTF_8));
                }
            }
            if (body.isCutAfter(multipart.getBoundary(request.getContentType()))) {
                throw new EOFException();
            }
        } catch (IOException | InvalidFileNameException e) {
            throw Problem.badRequest(
                    "The multipart body is malformed or cut short. Send it again, or send the file as the whole body.");
        }
        if (files.isEmpty()) {
            throw Problem.badRequest(
                    "The form has no field named file. Send the recording in one, as with curl -F file=@walk.csv.");
        }
    }

    /** Copies a stream to disk. */
    public Received add(InputStream in, Map<String, String> ownParameters, long mostBytes) throws IOException {
        return add(
                out -> {
                    byte[] buffer = new byte[1 << 16];
                    long bytes = 0;
                    for (int read = read(in, buffer); read > 0; read = read(in, buffer)) {
                        bytes += read;
                        if (bytes > mostBytes) {
                            throw tooLarge(mostBytes);
                        }
                        out.write(buffer, 0, read);
                    }
                },
                ownParameters);
    }

    /** Writes a file's bytes. */
    @FunctionalInterface
    public interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    public Received add(Content content, Map<String, String> ownParameters) throws IOException {
        Path path = Files.createTempFile(folder, "received", ".tmp");
        temporary.add(path);
        MessageDigest digest = Sha256.digest();
        try (OutputStream out = new DigestOutputStream(Files.newOutputStream(path), digest)) {
            content.writeTo(out);
        }
        Received file = new Received(
                path, Files.size(path), HexFormat.of().formatHex(digest.digest()), new TreeMap<>(ownParameters));
        files.add(file);
        return file;
    }

    /** Replaces the only file by the several that it holds one after another. */
    public void split(long[] lengths) throws IOException {
        if (lengths.length > 1) {
            Path whole = files.remove(0).path();
            try (InputStream in = Files.newInputStream(whole)) {
                for (long length : lengths) {
                    add(out -> IOUtils.copyLarge(in, out, 0, length), Map.of());
                }
            }
            Files.delete(whole);
        }
    }

    public long bytes() {
        return files.stream().mapToLong(Received::bytes).sum();
    }

    static Problem cutShort() {
        return new Problem(
                HttpStatus.REQUEST_TIMEOUT, "The body was cut short, and nothing was stored. Send it again.");
    }

    /** A failure to read is the sender's, unlike one to write. */
    private static int read(InputStream in, byte[] buffer) {
        try {
            return in.readNBytes(buffer, 0, buffer.length);
        } catch (IOException e) {
            throw cutShort();
        }
    }

    public static Problem tooLarge(long mostBytes) {
        return new Problem(
                HttpStatus.CONTENT_TOO_LARGE,
                "The file is larger than " + (mostBytes >> 20)
                        + " MiB, the limit for this route. Compress or split it.");
    }

    /** The parameters of the request as a whole. */
    public SortedMap<String, String> parameters() {
        return parameters;
    }

    /** Each file with its reading parameters: its own, then the request's, then those numbered for it, as in {@code node.2}. */
    public List<Received> files() {
        List<Received> complete = new ArrayList<>();
        for (Received file : files) {
            SortedMap<String, String> own = new TreeMap<>(file.parameters());
            for (String key : Hints.PARAMETERS) {
                boolean shared = files.size() == 1 || !key.equals("name");
                String value =
                        parameters.getOrDefault(key + "." + (complete.size() + 1), shared ? parameters.get(key) : null);
                if (value != null) {
                    own.put(key, value);
                }
            }
            complete.add(new Received(file.path(), file.bytes(), file.sha256(), own));
        }
        return complete;
    }

    public Reading read() throws IOException {
        return Reading.of(files().stream().map(Received::deviceFile).toList(), folder);
    }

    /** Reads files that were accepted before, perhaps by a release that refused less. */
    public Reading readAgain() throws IOException {
        return Reading.of(
                files().stream()
                        .map(Received::deviceFile)
                        .map(file -> new DeviceFile(file.path(), file.hints().asStored()))
                        .toList(),
                folder);
    }

    @Override
    public void close() throws IOException {
        for (Path path : temporary) {
            Files.deleteIfExists(path);
        }
    }
}
