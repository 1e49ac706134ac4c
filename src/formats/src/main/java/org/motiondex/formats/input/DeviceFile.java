package org.motiondex.formats.input;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** A file on disk and what its sender said of it. */
public record DeviceFile(Path path, Hints hints) {
    /** Another file that came out of this one, such as a member of an archive. */
    public DeviceFile unpacked(Path otherPath, String otherName) {
        return new DeviceFile(otherPath, hints.named(otherName));
    }

    /** Up to the given number of bytes from the start. */
    public byte[] head(int length) throws IOException {
        try (InputStream in = Files.newInputStream(path)) {
            return in.readNBytes(length);
        }
    }
}
