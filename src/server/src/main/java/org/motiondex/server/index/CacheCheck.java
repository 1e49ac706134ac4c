package org.motiondex.server.index;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.NIOFSDirectory;
import org.apache.lucene.store.NoLockFactory;
import org.motiondex.mining.index.IndexFiles;

/** Verifies the index files of a data folder, whose server may be running. */
public final class CacheCheck {
    private CacheCheck() {}

    /**
     * Reports each damaged file, and returns how many remain. A repair deletes them, and the server makes them again.
     */
    public static int check(Path root, boolean repair, Consumer<String> findings) throws IOException {
        File[] folders = root.toFile().listFiles(File::isDirectory);
        int faults = 0;
        for (File folder : folders == null ? new File[0] : folders) {
            try (Directory directory = new NIOFSDirectory(folder.toPath(), NoLockFactory.INSTANCE)) {
                for (String name : directory.listAll()) {
                    Path file = folder.toPath().resolve(name);
                    if (SegmentFolder.isIndexFile(name) && isDamaged(directory, name)) {
                        findings.accept("The index file " + file + " is damaged, or of another release."
                                + (repair
                                        ? " Deleted; the server makes it again."
                                        : " Run check --repair, or start the server again."));
                        if (repair) {
                            Files.deleteIfExists(file);
                        } else {
                            faults++;
                        }
                    }
                }
            }
        }
        return faults;
    }

    private static boolean isDamaged(Directory directory, String name) {
        try {
            IndexFiles.verify(directory, name);
            return false;
        } catch (NoSuchFileException mergedMeanwhile) {
            return false;
        } catch (IOException e) {
            return true;
        }
    }
}
