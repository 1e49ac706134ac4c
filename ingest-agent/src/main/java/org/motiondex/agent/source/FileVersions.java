package org.motiondex.agent.source;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.security.MessageDigest;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.motiondex.agent.send.FileHashes;

/**
 * Detects new content at a path. A logger without a clock writes each new file with the same path, size and
 * modification time, so only a hash can tell them apart. Hashing is slow, so hashes are cached in the spool's
 * {@code hashes.txt}:
 *
 * <pre>
 * SLOT LOOK SHA256    a line for each time that a file was hashed
 * </pre>
 *
 * A <em>slot</em> identifies a path with a size and a modification time. A <em>look</em> is a cheap fingerprint that
 * also covers the inode, the ctime and samples of the bytes. The version of the first content seen in a slot omits the
 * hash, so that it matches the delivery logs that earlier releases wrote.
 */
final class FileVersions {
    // A look reads 128 KiB, spread evenly over the file. A rule of thumb that trades reading against missing a change.
    private static final int SAMPLES = 32;
    private static final int SAMPLE_BYTES = 4096;

    /**
     * Where there is no ctime, as on Windows, an overwrite may leave the metadata unchanged. The bytes are then sampled
     * again after five minutes, a rule of thumb that trades reading against delay.
     */
    private static final long RESAMPLE_NANOS = 300_000_000_000L;

    private final Path log;
    private final Map<String, String> firstHashes = new HashMap<>();
    private final Map<String, String> hashes = new HashMap<>();

    /** The looks of the files seen in this pass and in the previous one, cached to avoid sampling them again. */
    private Map<Path, Look> present = new HashMap<>();

    private Map<Path, Look> before = new HashMap<>();

    private record Look(String stamp, String id, long nanos) {
        boolean holdsFor(String present) {
            return stamp.equals(present) && (stamp.contains("ctime") || System.nanoTime() - nanos < RESAMPLE_NANOS);
        }
    }

    FileVersions(Path spool) throws IOException {
        log = spool.resolve("hashes.txt");
        if (Files.exists(log)) {
            try (Stream<String> lines = Files.lines(log, ISO_8859_1)) {
                lines.filter(line -> line.matches("\\S{36} \\S{36} \\S{64}"))
                        .map(line -> line.split(" ", -1))
                        .forEach(cells -> note(cells[0], cells[1], cells[2]));
            }
        }
    }

    private void note(String slot, String look, String hash) {
        firstHashes.putIfAbsent(slot, hash);
        hashes.put(look, hash);
    }

    /** Begins a pass over the folder. A file that was absent in the previous pass is sampled again. */
    void nextPass() {
        before = present;
        present = new HashMap<>();
    }

    /** Returns the file's look, a cheap fingerprint that changes when the file is written to. */
    String look(Path file) throws IOException {
        String stamp = FileHashes.stamp(file);
        Look look = present.getOrDefault(file, before.get(file));
        if (look == null || !look.holdsFor(stamp)) {
            look = new Look(
                    stamp, id(file.toUri() + stamp + (Files.isReadable(file) ? samples(file) : "")), System.nanoTime());
        }
        present.put(file, look);
        return look.id();
    }

    /**
     * Returns the file's version, which changes only with its content, size, modification time or readability. Empty
     * when that needs a new hash and hashing is not allowed.
     */
    Optional<String> version(Path file, boolean mayHash) throws IOException {
        String look = look(file);
        boolean readable = Files.isReadable(file);
        String plain = Files.size(file) + " " + Files.getLastModifiedTime(file).toMillis() + " " + readable;
        if (!readable) {
            return Optional.of(plain);
        }
        String slot = id(file.toUri() + plain);
        if (mayHash && !hashes.containsKey(look)) {
            String hash = FileHashes.of(List.of(file));
            // Write the line break first, so that a line cut short by a crash does not corrupt the next.
            Files.writeString(
                    log,
                    "\n" + String.join(" ", slot, look, hash),
                    ISO_8859_1,
                    StandardOpenOption.CREATE,
                    StandardOpenOption.APPEND,
                    StandardOpenOption.SYNC);
            note(slot, look, hash);
        }
        return Optional.ofNullable(hashes.get(look))
                .map(hash -> hash.equals(firstHashes.get(slot)) ? plain : plain + " " + hash);
    }

    /**
     * Hashes evenly spaced samples of the bytes. A memory card's file system has no inodes and no ctime, so a new file
     * there can have the metadata of an old one.
     */
    private static String samples(Path file) throws IOException {
        MessageDigest digest = FileHashes.digest();
        try (FileChannel in = FileChannel.open(file)) {
            long last = Math.max(0, in.size() - SAMPLE_BYTES);
            for (int sample = 0; sample < SAMPLES; sample++) {
                ByteBuffer bytes = ByteBuffer.allocate(SAMPLE_BYTES);
                in.read(bytes, last * sample / (SAMPLES - 1));
                digest.update(bytes.flip());
            }
        }
        return HexFormat.of().formatHex(digest.digest());
    }

    private static String id(String text) {
        return UUID.nameUUIDFromBytes(text.getBytes(UTF_8)).toString();
    }
}
