package org.motiondex.agent.spool;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.Objects.requireNonNull;

import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.motiondex.agent.console.Failure;
import org.motiondex.agent.console.Terminal;

/**
 * One agent's folder.
 *
 * <pre>
 * format        the version of this layout
 * lock
 * status.json   see {@link Status}
 * sent.csv      see {@link DeliveryLog}
 * refused.csv
 * hashes.txt    the hash of each file that the watch command has met
 * captures/     what the record command has read and the server has not yet stored
 * </pre>
 */
public final class Spool implements Closeable {
    private static final int FORMAT = 1;

    private final Path folder;
    private final FileChannel lock;
    private Status status;

    public Spool(Path given, String task) throws IOException, InterruptedException {
        try {
            Files.createDirectories(requireNonNull(given.toAbsolutePath().getParent()));
            if (!Files.exists(given)) {
                Files.createDirectory(given);
                if (given.getFileSystem().supportedFileAttributeViews().contains("posix")) {
                    Files.setPosixFilePermissions(given, PosixFilePermissions.fromString("rwx------"));
                }
            }
            folder = given.toRealPath();
            lock = FileChannel.open(folder.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        } catch (FileSystemException e) {
            throw new Failure("The spool " + given + " cannot be written (" + e + "). Choose another with --spool.");
        }
        // Retry for a second, because the status command holds the lock briefly.
        for (int tries = 0; lock.tryLock() == null; tries++) {
            if (tries == 10) {
                throw new Failure(
                        "Another agent is using the spool " + folder + ". Stop it, or choose another with --spool.");
            }
            Thread.sleep(100);
        }
        if (isSpool(folder)) {
            requireReadable(
                    Files.readString(folder.resolve("format"), ISO_8859_1).strip());
        } else {
            replace(folder.resolve("format"), (FORMAT + "\n").getBytes(US_ASCII));
        }
        status = new Status(task, 0, List.of(), new TreeMap<>());
        status.write(folder);
    }

    private void requireReadable(String format) {
        if (!format.matches("[1-9]\\d{0,8}")) {
            throw new Failure("The spool " + folder + " is damaged: its file named format holds no version. Write "
                    + FORMAT + " in it.");
        }
        if (Integer.parseInt(format) > FORMAT) {
            throw new Failure("The spool " + folder + " is too new: it has format " + format + ". Upgrade the agent.");
        }
    }

    public static boolean isSpool(Path folder) {
        return Files.exists(folder.resolve("format"));
    }

    public static boolean isInUse(Path folder) throws IOException {
        try (FileChannel probe =
                FileChannel.open(folder.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
            return probe.tryLock() == null;
        }
    }

    public Path folder() {
        return folder;
    }

    /** Lists a folder, sorted by name. Empty when the folder does not exist. */
    public static List<Path> children(Path folder) throws IOException {
        try (Stream<Path> children = Files.list(folder)) {
            return children.sorted().toList();
        } catch (NoSuchFileException e) {
            return List.of();
        }
    }

    /** Replaces a file atomically. After a loss of power, it has either its old content or all of the new. */
    public static void replace(Path file, byte[] content) throws IOException {
        Path next = file.resolveSibling(file.getFileName() + ".next");
        force(Files.write(next, content));
        Files.move(next, file, StandardCopyOption.ATOMIC_MOVE);
        force(requireNonNull(file.getParent()));
    }

    /** Syncs a file or a folder's entries to disk. On Windows, which cannot sync a folder, a folder is skipped. */
    public static void force(Path path) throws IOException {
        boolean isFolder = Files.isDirectory(path);
        if (!isFolder || File.separatorChar == '/') {
            try (FileChannel channel =
                    FileChannel.open(path, isFolder ? StandardOpenOption.READ : StandardOpenOption.WRITE)) {
                channel.force(true);
            }
        }
    }

    /** Sets the current problem of one part of the work, or clears it with null. Only a change is printed. */
    public synchronized void problem(String part, @Nullable String message) {
        SortedMap<String, String> problems = new TreeMap<>(status.problems());
        if (!Objects.equals(message == null ? problems.remove(part) : problems.put(part, message), message)) {
            Terminal.warn(message == null ? "The " + part + " works again." : message);
            show(new Status(status.task(), status.waiting(), status.firstWaiting(), problems));
        }
    }

    /** Clears a problem without printing anything, for a part of the work that has ended. */
    public synchronized void withdraw(String part) {
        SortedMap<String, String> problems = new TreeMap<>(status.problems());
        problems.remove(part);
        show(new Status(status.task(), status.waiting(), status.firstWaiting(), problems));
    }

    synchronized void waiting(List<String> names) {
        show(new Status(status.task(), names.size(), names.stream().limit(10).toList(), status.problems()));
    }

    private void show(Status next) {
        if (!next.equals(status)) {
            status = next;
            try {
                status.write(folder);
            } catch (IOException e) {
                Terminal.warn("The status cannot be written: " + e);
            }
        }
    }

    @Override
    public void close() throws IOException {
        lock.close();
    }
}
