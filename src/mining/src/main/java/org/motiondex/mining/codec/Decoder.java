package org.motiondex.mining.codec;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;

/** Reads what an {@link Encoder} wrote, in the same order. */
public final class Decoder {
    private final ByteBuffer buffer;

    private final int version;

    Decoder(ByteBuffer buffer, int version) {
        this.buffer = buffer;
        this.version = version;
    }

    /** The version of the format that the bytes were written in. */
    public int version() {
        return version;
    }

    public int integer() {
        return need(4).getInt();
    }

    public boolean flag() {
        return need(1).get() != 0;
    }

    public double real() {
        return need(8).getDouble();
    }

    public String text() {
        return new String(bytes(), UTF_8);
    }

    public byte[] bytes() {
        byte[] values = new byte[length(1)];
        buffer.get(values);
        return values;
    }

    public int[] integers() {
        int[] values = new int[length(4)];
        buffer.asIntBuffer().get(values);
        buffer.position(buffer.position() + 4 * values.length);
        return values;
    }

    public float[] floats() {
        float[] values = new float[length(4)];
        buffer.asFloatBuffer().get(values);
        buffer.position(buffer.position() + 4 * values.length);
        return values;
    }

    public float[][] matrix() {
        return list(this::floats).toArray(float[][]::new);
    }

    public <T> List<T> list(Supplier<T> each) {
        int count = length(1);
        List<T> items = new ArrayList<>(count);
        for (int i = 0; i < count; i++) {
            items.add(each.get());
        }
        return items;
    }

    private int length(int bytesEach) {
        int length = integer();
        need((long) length * bytesEach);
        return length;
    }

    private ByteBuffer need(long bytes) {
        if (bytes < 0 || bytes > buffer.remaining()) {
            throw new StoredDataException(
                    StoredDataException.Fault.DAMAGED,
                    "Stored data is damaged: it ends before its content does. Restore it from a backup.");
        }
        return buffer;
    }

    public <T> SortedMap<String, T> map(Supplier<T> each) {
        SortedMap<String, T> entries = new TreeMap<>();
        list(() -> Map.entry(text(), each.get())).forEach(entry -> entries.put(entry.getKey(), entry.getValue()));
        return entries;
    }
}
