package org.motiondex.formats.binary;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import org.apache.avro.Schema;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.DecoderFactory;
import org.apache.commons.io.input.BoundedInputStream;
import org.motiondex.formats.draft.Scratch;
import org.motiondex.formats.input.DeviceFile;
import org.motiondex.formats.input.Limits;
import org.motiondex.formats.input.UnpackBudget;
import org.motiondex.formats.input.UnreadableException;

/**
 * The records of an Avro container file: a header with the schema, and then blocks. The library's own reader holds a
 * block in the heap at whatever size the file claims, so here each block is unpacked into a temporary file.
 */
final class AvroContainer {
    private static final int SYNC_BYTES = 16;

    private AvroContainer() {}

    @FunctionalInterface
    interface RecordReader {
        /** Reads exactly one record. */
        void read(Schema schema, BinaryDecoder in) throws IOException;
    }

    static void read(DeviceFile file, Scratch scratch, RecordReader reader) throws IOException {
        UnpackBudget budget = new UnpackBudget(file);
        Path plain = scratch.file();
        try (InputStream in = new BufferedInputStream(Files.newInputStream(file.path()))) {
            in.skipNBytes(4);
            BinaryDecoder frame = DecoderFactory.get().directBinaryDecoder(in, null);
            Map<String, String> header = new HashMap<>();
            for (long count = frame.readMapStart(); count > 0; count = count == 1 ? frame.mapNext() : count - 1) {
                header.put(text(frame, in), text(frame, in));
            }
            String codec = header.getOrDefault("avro.codec", "null");
            if (!codec.matches("null|deflate")) {
                throw new UnreadableException("The Avro file is packed with " + UnreadableException.quote(codec)
                        + ", which is not read. Send the file as Empatica wrote it.");
            }
            Schema schema = new Schema.Parser().parse(header.getOrDefault("avro.schema", ""));
            byte[] sync = in.readNBytes(SYNC_BYTES);
            while (in.available() > 0) {
                long records = frame.readLong();
                unpack(
                        BoundedInputStream.builder()
                                .setInputStream(in)
                                .setMaxCount(Math.max(0, frame.readLong()))
                                .get(),
                        codec,
                        plain,
                        budget);
                if (!Arrays.equals(sync, in.readNBytes(SYNC_BYTES)) || records > Files.size(plain)) {
                    throw new EOFException("A block does not end where it should.");
                }
                try (InputStream block = Files.newInputStream(plain)) {
                    BinaryDecoder decoder = DecoderFactory.get().binaryDecoder(block, null);
                    for (long r = 0; r < records; r++) {
                        reader.read(schema, decoder);
                    }
                }
            }
        }
    }

    private static String text(BinaryDecoder frame, InputStream in) throws IOException {
        return new String(in.readNBytes((int) Math.min(Limits.LINE_BYTES, frame.readLong())), UTF_8);
    }

    private static void unpack(InputStream packed, String codec, Path plain, UnpackBudget budget) throws IOException {
        Inflater inflater = new Inflater(true);
        try (OutputStream out = Files.newOutputStream(plain)) {
            budget.copy(codec.equals("deflate") ? new InflaterInputStream(packed, inflater, 1 << 16) : packed, out);
            packed.transferTo(OutputStream.nullOutputStream());
        } finally {
            inflater.end();
        }
    }
}
