package org.motiondex.formats.container;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.apache.commons.io.input.CloseShieldInputStream;
import org.motiondex.formats.draft.Draft;
import org.motiondex.formats.input.DeviceFile;
import org.motiondex.formats.input.UnpackBudget;
import org.motiondex.formats.input.UnreadableException;

/** Unpacks gzip. */
public final class Gzip {
    private Gzip() {}

    public static boolean recognises(byte[] head) {
        return head.length > 2 && head[0] == 0x1f && head[1] == (byte) 0x8b;
    }

    public static List<DeviceFile> unpack(DeviceFile file, Draft draft) throws IOException {
        Path plain = draft.scratch().file();
        UnpackBudget budget = new UnpackBudget(file);
        try (FileChannel packed = FileChannel.open(file.path());
                OutputStream out = Files.newOutputStream(plain)) {
            for (long at = 0; at < packed.size(); ) {
                try (Members in = new Members(packed.position(at))) {
                    budget.copy(in, out);
                    at = afterPadding(packed, in.end());
                }
                if (at < packed.size()
                        && !recognises(
                                Channels.newInputStream(packed.position(at)).readNBytes(3))) {
                    draft.skip(
                            1,
                            "The last " + (packed.size() - at)
                                    + " bytes of the gzip file are no gzip data, and were left out.");
                    break;
                }
            }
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

    private static long afterPadding(FileChannel packed, long from) throws IOException {
        InputStream in = new BufferedInputStream(Channels.newInputStream(packed.position(from)), 512);
        long at = from;
        while (in.read() == 0) {
            at++;
        }
        return at;
    }

    /** Reads consecutive gzip members. The JDK stops silently at any other bytes, so this class reports where. */
    private static final class Members extends GZIPInputStream {
        private static final int TRAILER_BYTES = 8;

        private final FileChannel file;
        private long filledTo;

        Members(FileChannel file) throws IOException {
            super(CloseShieldInputStream.wrap(Channels.newInputStream(file)), 1 << 14);
            this.file = file;
        }

        @Override
        protected void fill() throws IOException {
            super.fill();
            filledTo = file.position();
        }

        /** Where the last member that was read ends. */
        long end() {
            return filledTo - inf.getRemaining() + TRAILER_BYTES;
        }
    }
}
