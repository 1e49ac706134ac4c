package org.motiondex.formats.input;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;

/** How many more bytes a packed file may unpack to. */
public final class UnpackBudget {
    private final long most;
    private long used;

    public UnpackBudget(DeviceFile packed) throws IOException {
        most = Math.min(
                Limits.UNPACKED_BYTES, Limits.UNPACKED_BUDGET + Limits.PACKING_RATIO * Files.size(packed.path()));
    }

    public void use(long bytes) {
        used += bytes;
        if (used > most || bytes < 0) {
            throw UnreadableException.tooLarge("The file unpacks to more than " + (most >> 20)
                    + " MiB, the limit for its size. Send its content unpacked, or in several files.");
        }
    }

    public void copy(InputStream in, OutputStream out) throws IOException {
        byte[] buffer = new byte[1 << 16];
        for (int read = in.read(buffer); read >= 0; read = in.read(buffer)) {
            use(read);
            out.write(buffer, 0, read);
        }
    }
}
