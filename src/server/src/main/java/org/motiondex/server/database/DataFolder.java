package org.motiondex.server.database;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import org.springframework.util.FileSystemUtils;

/**
 * The server's own folder, which only its user may enter and only one process may use.
 *
 * <pre>
 * postgres/            the embedded database
 * postgres-password    its password
 * postgres.log         its log since the last start
 * motiondex-binaries/  PostgreSQL's programs; the embedding library deletes whatever else lies here
 * motiondex-index/     index files, a cache of the database; a folder for each vocabulary
 * motiondex-scratch/   uploads in progress; emptied at each start
 * lock
 * </pre>
 */
public final class DataFolder implements Closeable {
    private final Path root;
    private final FileChannel lock;

    public DataFolder(Path folder) throws IOException {
        root = folder.toAbsolutePath().normalize();
        try {
            restrict(Files.createDirectories(root), "rwx------");
            lock = FileChannel.open(root.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        } catch (FileSystemException e) {
            throw new StartupException(
                    "The data folder " + root + " cannot be written (" + e + "). Choose another with --data-dir.", e);
        }
        if (lock.tryLock() == null) {
            lock.close();
            throw new StartupException("Another Motiondex is using the data folder " + root
                    + ". Stop it, or choose another with --data-dir.");
        }
        FileSystemUtils.deleteRecursively(scratch());
        Files.createDirectories(scratch());
    }

    Path resolve(String name) {
        return root.resolve(name);
    }

    /** Where the index files of a data folder lie. */
    public static Path indexIn(Path folder) {
        return folder.resolve("motiondex-index");
    }

    public Path index() {
        return indexIn(root);
    }

    public Path scratch() {
        return root.resolve("motiondex-scratch");
    }

    /** Sets permissions, on a file system that has them. */
    static void restrict(Path path, String permissions) throws IOException {
        if (path.getFileSystem().supportedFileAttributeViews().contains("posix")) {
            Files.setPosixFilePermissions(path, PosixFilePermissions.fromString(permissions));
        }
    }

    @Override
    public void close() throws IOException {
        lock.close();
    }

    /** Whether another process holds the folder. */
    static boolean isInUse(Path folder) throws IOException {
        try (FileChannel probe =
                FileChannel.open(folder.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
            return probe.tryLock() == null;
        }
    }
}
