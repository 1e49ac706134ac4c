package org.motiondex.formats.binary;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.function.LongPredicate;

/**
 * The records in the {@code log.bin} of a {@code .gt3x} file. Numbers are little-endian.
 *
 * <pre>
 * offset  content
 * 0       0x1e
 * 1       the type
 * 2       the local time, in seconds since 1970
 * 6       the length n of the payload, in two bytes
 * 8       the payload
 * 8 + n   makes the exclusive or of the whole record 0xff
 * </pre>
 *
 * After damage, reading goes on at the next byte that starts a sound record.
 */
final class Gt3xLog {
    private static final int HEAD = 8;
    private static final int LONGEST = HEAD + 0xffff + 1;

    private final InputStream in;
    private final LongPredicate plausible;
    private final SkippedBlocks damage;
    private final byte[] bytes = new byte[8 * LONGEST];
    private final ByteBuffer buffer = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);

    /** Prefix XORs of the buffer, which give the checksum of any candidate record in constant time. */
    private final byte[] sums = new byte[bytes.length + 1];

    private long passed;
    private int filled;
    private int at;
    private int next;

    /** A one-byte checksum passes one false record in 256. So after damage, a record's time must also be plausible. */
    Gt3xLog(InputStream in, LongPredicate plausible, SkippedBlocks damage) {
        this.in = in;
        this.plausible = plausible;
        this.damage = damage;
    }

    /** Moves to the next sound record, and returns whether there is one. */
    boolean next() throws IOException {
        boolean lost = false;
        for (at = next; refilled(); at++) {
            if (bytes[at] == 0x1e && at + HEAD < filled) {
                next = at + HEAD + length() + 1;
                if (next <= filled && (sums[next] ^ sums[at]) == -1 && (!lost || plausible.test(time()))) {
                    return true;
                }
            }
            // Zeros between records are padding.
            if (bytes[at] != 0 && !lost) {
                damage.at(passed + at);
                lost = true;
            }
        }
        next = at;
        return false;
    }

    /** Refills the buffer when less than the longest record is left in it. Returns whether any byte is left. */
    private boolean refilled() throws IOException {
        if (filled == 0 || (filled == bytes.length && filled - at < LONGEST)) {
            System.arraycopy(bytes, at, bytes, 0, filled - at);
            passed += at;
            filled = filled - at + in.readNBytes(bytes, filled - at, bytes.length - filled + at);
            at = 0;
            for (int i = 0; i < filled; i++) {
                sums[i + 1] = (byte) (sums[i] ^ bytes[i]);
            }
        }
        return at < filled;
    }

    private int length() {
        return buffer.getShort(at + 6) & 0xffff;
    }

    int type() {
        return bytes[at + 1] & 0xff;
    }

    long time() {
        return buffer.getInt(at + 2) & 0xffffffffL;
    }

    ByteBuffer payload() {
        return buffer.slice(at + HEAD, length()).order(ByteOrder.LITTLE_ENDIAN);
    }
}
