package org.motiondex.agent.send;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.TreeMap;

/** The SHA-256 of files. */
public final class FileHashes {
    private FileHashes() {}

    /** Returns the hash of the concatenated files, in hexadecimal. */
    public static String of(List<Path> files) throws IOException {
        MessageDigest digest = digest();
        try (InputStream in = new DigestInputStream(open(files), digest)) {
            in.transferTo(OutputStream.nullOutputStream());
        }
        return HexFormat.of().formatHex(digest.digest());
    }

    /** Opens the files as one concatenated stream. */
    static InputStream open(List<Path> files) throws IOException {
        List<InputStream> streams = new ArrayList<>();
        try {
            for (Path file : files) {
                streams.add(Files.newInputStream(file));
            }
        } catch (IOException e) {
            new SequenceInputStream(Collections.enumeration(streams)).close();
            throw e;
        }
        // A SequenceInputStream skips by reading, while a single file's stream can seek.
        return streams.size() == 1 ? streams.get(0) : new SequenceInputStream(Collections.enumeration(streams));
    }

    /**
     * Returns a file's metadata as text, to detect changes without reading it: its size and times and, on Unix, its
     * inode and ctime.
     */
    public static String stamp(Path file) throws IOException {
        boolean unix = file.getFileSystem().supportedFileAttributeViews().contains("unix");
        return new TreeMap<>(Files.readAttributes(
                        file, unix ? "unix:size,lastModifiedTime,ino,ctime" : "size,lastModifiedTime,creationTime"))
                .toString();
    }

    public static MessageDigest digest() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every Java has SHA-256", e);
        }
    }
}
