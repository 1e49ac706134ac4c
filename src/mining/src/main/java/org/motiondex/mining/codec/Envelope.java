package org.motiondex.mining.codec;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.zip.CRC32C;

/**
 * The header and checksum around stored bytes of one kind.
 *
 * <pre>
 * bytes  content
 * 4      kind, in ASCII
 * 4      version, little-endian like all numbers
 * n      body
 * 4      CRC-32C of all that precedes
 * </pre>
 *
 * @param what names the kind in messages
 * @param oldest the oldest version that this build reads
 * @param current the version that this build writes
 */
public record Envelope(String kind, String what, int oldest, int current) {
    private static final int HEAD = 8;

    public byte[] seal(Consumer<Encoder> body) {
        Encoder out = new Encoder();
        out.raw(kind.getBytes(US_ASCII));
        out.integer(current);
        body.accept(out);
        out.integer(checksum(out.array(), out.size()));
        return Arrays.copyOf(out.array(), out.size());
    }

    /** Checks the kind, the checksum and the version, and returns a decoder at the start of the body. */
    public Decoder open(byte[] stored) {
        ByteBuffer buffer = ByteBuffer.wrap(stored).order(ByteOrder.LITTLE_ENDIAN);
        int end = stored.length - 4;
        if (end < HEAD || !hasKind(stored) || buffer.getInt(end) != checksum(stored, end)) {
            throw new StoredDataException(
                    StoredDataException.Fault.DAMAGED,
                    "The " + what
                            + " is damaged: its checksum does not match. Restore it from a backup, or rebuild it.");
        }
        requireReadable(buffer.getInt(4));
        return new Decoder(buffer.position(HEAD).limit(end), buffer.getInt(4));
    }

    public void requireReadable(int version) {
        if (version < oldest) {
            throw new StoredDataException(
                    StoredDataException.Fault.TOO_OLD,
                    "The " + what + " is too old: it has format " + version + ", and this release reads " + oldest
                            + " and later. Rebuild it from the uploaded files.");
        }
        if (version > current) {
            throw new StoredDataException(
                    StoredDataException.Fault.TOO_NEW,
                    "The " + what + " is too new: it has format " + version + ", and this release reads up to "
                            + current + ". Upgrade Motiondex.");
        }
    }

    private static int checksum(byte[] bytes, int length) {
        CRC32C crc = new CRC32C();
        crc.update(bytes, 0, length);
        return (int) crc.getValue();
    }

    /** Whether stored bytes start with this envelope's kind. Nothing else is checked. */
    public boolean hasKind(byte[] stored) {
        return stored.length >= HEAD && kind.equals(new String(stored, 0, 4, US_ASCII));
    }
}
