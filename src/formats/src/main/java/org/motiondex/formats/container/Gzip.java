package org.motiondex.formats.container;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.motiondex.formats.draft.Draft;
import org.motiondex.formats.input.DeviceFile;
import org.motiondex.formats.input.UnreadableException;

/** Unpacks gzip. */
public final class Gzip {
    private Gzip() {}

    public static boolean recognises(byte[] head) {
        return head.length > 2 && head[0] == 0x1f && head[1] == (byte) 0x8b;
    }

    public static List<DeviceFile> unpack(DeviceFile file, Draft draft) throws IOException {
        Path plain = draft.scratch().file();
        try (InputStream packed = Files.newInputStream(file.path());
                InputStream in = new GZIPInputStream(new BufferedInputStream(packed), 1 << 16);
                OutputStream out = Files.newOutputStream(plain)) {
            new Allowance(file).copy(in, out);
        } catch (EOFException e) {
            draft.skip(
                    1,
                    "The gzip file is cut short. Its first " + Files.size(plain)
                            + " bytes were read, and their checksum is lost.");
        } catch (ZipException e) {
            throw new UnreadableException("The gzip file is damaged (" + e.getMessage() + "). Copy or pack it again.");
        }
        return List.of(file.unpacked(plain, file.hints().name().replaceFirst("(?i)\\.gz$", "")));
    }
}
