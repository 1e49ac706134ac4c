package org.motiondex.formats.input;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;

/**
 * Runs a third-party parser on a file that may be damaged. Such parsers trust the sizes and nesting depths in the file,
 * and so can run out of memory or stack.
 */
public final class LibraryGuard {
    private LibraryGuard() {}

    @FunctionalInterface
    public interface Work {
        void run() throws IOException;
    }

    /**
     * Turns whatever the library throws into an {@link UnreadableException}. Failures of the file system, such as a
     * full disk, are passed on, because the file is not at fault.
     */
    public static void read(String format, Work work) throws IOException {
        try {
            work.run();
        } catch (UnreadableException | UncheckedIOException | FileSystemException e) {
            throw e;
        } catch (IOException | RuntimeException | OutOfMemoryError | StackOverflowError e) {
            if (String.valueOf(e.getMessage()).contains("No space left")) {
                throw new IOException(e);
            }
            throw new UnreadableException("The " + format + " file is damaged or cut short. Save or copy it again.");
        }
    }
}
