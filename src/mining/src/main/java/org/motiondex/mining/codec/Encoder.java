package org.motiondex.mining.codec;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Collection;
import java.util.Optional;
import java.util.SortedMap;
import java.util.function.Consumer;

/** Writes little-endian numbers, and arrays and lists after their length. {@link Decoder} reads them back. */
public final class Encoder {
    private ByteBuffer buffer = ByteBuffer.allocate(1024).order(ByteOrder.LITTLE_ENDIAN);

    Encoder() {}

    public void integer(int value) {
        room(4).putInt(value);
    }

    public void flag(boolean value) {
        room(1).put((byte) (value ? 1 : 0));
    }

    public void real(double value) {
        room(8).putDouble(value);
    }

    public void text(String value) {
        bytes(value.getBytes(UTF_8));
    }

    public void bytes(byte[] values) {
        integer(values.length);
        raw(values);
    }

    public void integers(int[] values) {
        integer(values.length);
        room(4 * values.length).asIntBuffer().put(values);
        buffer.position(size() + 4 * values.length);
    }

    public void floats(float[] values) {
        integer(values.length);
        room(4 * values.length).asFloatBuffer().put(values);
        buffer.position(size() + 4 * values.length);
    }

    public void matrix(float[][] rows) {
        list(Arrays.asList(rows), this::floats);
    }

    public <T> void list(Collection<T> items, Consumer<T> each) {
        integer(items.size());
        items.forEach(each);
    }

    void raw(byte[] values) {
        room(values.length).put(values);
    }

    byte[] array() {
        return buffer.array();
    }

    int size() {
        return buffer.position();
    }

    private ByteBuffer room(int bytes) {
        if (buffer.remaining() < bytes) {
            buffer = ByteBuffer.allocate(Math.max(2 * buffer.capacity(), size() + bytes + 64))
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .put(buffer.flip());
        }
        return buffer;
    }

    public <T> void map(SortedMap<String, T> entries, Consumer<T> each) {
        list(entries.entrySet(), entry -> {
            text(entry.getKey());
            each.accept(entry.getValue());
        });
    }

    /** A flag for whether there is a value, and then the value. */
    public <T> void optional(Optional<T> value, Consumer<T> writer) {
        flag(value.isPresent());
        value.ifPresent(writer);
    }
}
