package org.motiondex.formats.input;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;

/** Runs a library on a file that may be damaged. Libraries believe the sizes and depths that such a file gives. */
public final class LibraryGuard {
    private LibraryGuard() {}

    @FunctionalInterface
    public interface Work {
        void run() throws IOException;
    }

    /** Turns whatever the library throws into a refusal. A failure of the temporary files stays what it is. */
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
