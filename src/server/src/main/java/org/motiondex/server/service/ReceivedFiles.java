package org.motiondex.server.service;

import java.io.Closeable;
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
import org.motiondex.formats.input.DeviceFile;
import org.motiondex.formats.input.Hints;
import org.motiondex.formats.reading.Reading;

/** The files of one request, on disk until this is closed, with the parameters that came with them. */
public final class ReceivedFiles implements Closeable {
    /**
     * The most fields in a form, and the most files in a resumable upload. It is a rule of thumb that bounds the
     * temporary files of one request.
     */
    public static final int MOST_PARTS = 256;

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

    /** Adds a file that is known only by its hash. It cannot be read. */
    public void addHash(String sha256) {
        files.add(new Received(folder, 0, sha256, new TreeMap<>()));
    }

    public void parameter(String name, String value) {
        if (name.indexOf(0) >= 0 || value.indexOf(0) >= 0) {
            throw ServiceException.invalid("A parameter holds a NUL character. Remove it.");
        }
        if (!value.isBlank()) {
            parameters.put(name, value);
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

    /** Splits the only file, which is a concatenation, into files of the given lengths. */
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

    public static ServiceException cutShort() {
        return new ServiceException(
                ServiceException.Kind.CUT_SHORT, "The body was cut short, and nothing was stored. Send it again.");
    }

    /** Reads from the request. A failure here is reported as the sender's, while a failure to write is the server's. */
    private static int read(InputStream in, byte[] buffer) {
        try {
            return in.readNBytes(buffer, 0, buffer.length);
        } catch (IOException e) {
            throw cutShort();
        }
    }

    public static ServiceException tooLarge(long mostBytes) {
        return new ServiceException(
                ServiceException.Kind.TOO_LARGE,
                "The file is larger than " + (mostBytes >> 20)
                        + " MiB, the limit for this route. Compress or split it.");
    }

    /** The parameters of the request as a whole. */
    public SortedMap<String, String> parameters() {
        return parameters;
    }

    /**
     * The files, each with the parameters to read it by. The request's parameters override a file's own, and a numbered
     * one, such as {@code node.2} for the second file, overrides both. The request's {@code name} applies only to a
     * lone file.
     */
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

    /** Reads files that are already stored. It tolerates what an earlier release accepted and an upload now refuses. */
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
