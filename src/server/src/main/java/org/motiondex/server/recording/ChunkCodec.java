package org.motiondex.server.recording;

import java.util.Arrays;
import java.util.zip.DataFormatException;
import java.util.zip.Deflater;
import java.util.zip.Inflater;
import org.motiondex.mining.codec.Decoder;
import org.motiondex.mining.codec.Envelope;
import org.motiondex.mining.codec.StoredDataException;

/**
 * Compresses the parts of uploaded files and the chunks of samples. Each is stored in an {@link Envelope}, whose body
 * is:
 *
 * <pre>
 * file part     the length before compression, then the deflated bytes
 * sample chunk  likewise, for the 4 n bytes of n floats. Each float's bits are XORed with those of the float before.
 *               The bytes are then shuffled: all first bytes, then all second ones, and so on, which deflates better.
 * </pre>
 */
final class ChunkCodec {
    private static final Envelope PART = new Envelope("MDXF", "stored part of an uploaded file", 1, 1);
    private static final Envelope CHUNK = new Envelope("MDXS", "stored chunk of samples", 1, 1);

    private ChunkCodec() {}

    static byte[] packPart(byte[] bytes) {
        return pack(PART, bytes);
    }

    static byte[] unpackPart(byte[] stored) {
        return unpack(PART, stored);
    }

    static byte[] packChunk(float[] values) {
        int count = values.length;
        byte[] planes = new byte[4 * count];
        int previous = 0;
        for (int i = 0; i < count; i++) {
            int bits = Float.floatToIntBits(values[i]);
            for (int plane = 0; plane < 4; plane++) {
                planes[plane * count + i] = (byte) ((bits ^ previous) >>> (8 * plane));
            }
            previous = bits;
        }
        return pack(CHUNK, planes);
    }

    static float[] unpackChunk(byte[] stored) {
        byte[] planes = unpack(CHUNK, stored);
        float[] values = new float[planes.length / 4];
        int bits = 0;
        for (int i = 0; i < values.length; i++) {
            for (int plane = 0; plane < 4; plane++) {
                bits ^= (planes[plane * values.length + i] & 0xff) << (8 * plane);
            }
            values[i] = Float.intBitsToFloat(bits);
        }
        return values;
    }

    private static byte[] pack(Envelope envelope, byte[] bytes) {
        Deflater deflater = new Deflater(Deflater.BEST_SPEED, true);
        try {

            deflater.setInput(bytes);
            deflater.finish();
            byte[] packed = new byte[bytes.length + bytes.length / 8 + 128];
            int length = 0;
            while (!deflater.finished()) {
                length += deflater.deflate(packed, length, packed.length - length);
            }
            byte[] exact = Arrays.copyOf(packed, length);
            return envelope.seal(out -> {
                out.integer(bytes.length);
                out.bytes(exact);
            });
        } finally {
            deflater.end();
        }
    }

    private static byte[] unpack(Envelope envelope, byte[] stored) {
        Decoder in = envelope.open(stored);
        byte[] bytes = new byte[in.integer()];
        Inflater inflater = new Inflater(true);
        try {
            inflater.setInput(in.bytes());
            if (inflater.inflate(bytes) != bytes.length) {
                throw new DataFormatException("it is too short");
            }
            return bytes;
        } catch (DataFormatException e) {
            throw new StoredDataException(
                    StoredDataException.Fault.DAMAGED,
                    "The " + envelope.what() + " is damaged: " + e.getMessage() + ". Restore it from a backup.");
        } finally {
            inflater.end();
        }
    }
}
