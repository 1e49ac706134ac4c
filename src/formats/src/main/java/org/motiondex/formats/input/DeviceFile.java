package org.motiondex.formats.input;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/**
 * A file on disk and what its sender said of it.
 *
 * @param neighbours the start of each file that was packed with it, by name
 */
public record DeviceFile(Path path, Hints hints, Map<String, String> neighbours) {
    public DeviceFile(Path path, Hints hints) {
        this(path, hints, Map.of());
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
}
