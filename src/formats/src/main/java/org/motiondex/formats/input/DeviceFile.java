package org.motiondex.formats.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A file on disk, with the parameters that its sender gave for reading it.
 *
 * @param neighbours the files that were packed or sent with it, by name
 */
public record DeviceFile(Path path, Hints hints, Map<String, Path> neighbours) {
    public DeviceFile(Path path, Hints hints) {
        this(path, hints, Map.of());
    }

    /** Returns the files, each with all of them as its neighbours. */
    public static List<DeviceFile> together(List<DeviceFile> files) {
        Map<String, Path> all = new TreeMap<>();
        files.forEach(file -> all.put(file.hints.name(), file.path));
        return files.stream()
                .map(file -> new DeviceFile(file.path, file.hints, all))
                .toList();
    }

    /** Another file that came out of this one, such as a member of an archive. */
    public DeviceFile unpacked(Path otherPath, String otherName) {
        return new DeviceFile(otherPath, hints.named(otherName), neighbours);
    }

    /** Up to the given number of bytes from the start. */
    public byte[] head(int length) throws IOException {
        try (InputStream in = Files.newInputStream(path)) {
            return in.readNBytes(length);
        }
    }

    /**
     * Returns as text the first MiB of a neighbour whose name, without its folder, matches the pattern. A neighbour in
     * this file's own folder is preferred.
     */
    public Optional<String> neighbour(String nameRegex) {
        String folder = hints.name().substring(0, hints.name().lastIndexOf('/') + 1);
        return Stream.of(Pattern.quote(folder), "(.*/)?")
                .map(start -> Pattern.compile(start + nameRegex).asMatchPredicate())
                .flatMap(named -> neighbours.entrySet().stream().filter(file -> named.test(file.getKey())))
                .findFirst()
                .map(file -> {
                    try {
                        return new String(unpacked(file.getValue(), "").head(Limits.LINE_BYTES), UTF_8)
                                .replace("\uFEFF", "");
                    } catch (IOException e) {
                        throw new UncheckedIOException(e);
                    }
                });
    }
}
