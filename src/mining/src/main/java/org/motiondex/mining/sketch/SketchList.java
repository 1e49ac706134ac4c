package org.motiondex.mining.sketch;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.util.Arrays;
import org.apache.lucene.store.DataInput;
import org.apache.lucene.store.DataOutput;

/** Sketches, each with a number, laid out for fast scans: a column of ints holds four components of every sketch. */
public final class SketchList {
    private static final int COLUMNS = Sketch.COMPONENTS / 4;
    private final int[][] columns = new int[COLUMNS][0];
    private int[] numbers = new int[0];
    private int size;

    public int size() {
        return size;
    }

    public int number(int position) {
        return numbers[position];
    }

    /** Adds the sketch that starts at an offset in the bytes. */
    public void add(int number, byte[] bytes, int offset) {
        makeRoom();
        for (int c = 0; c < COLUMNS; c++) {
            int at = offset + 4 * c;
            columns[c][size] = (bytes[at] & 0xff)
                    | (bytes[at + 1] & 0xff) << 8
                    | (bytes[at + 2] & 0xff) << 16
                    | bytes[at + 3] << 24;
        }
        numbers[size++] = number;
    }

    /** Adds a sketch of another list, under a new number. */
    public void add(int number, SketchList other, int position) {
        makeRoom();
        for (int c = 0; c < COLUMNS; c++) {
            columns[c][size] = other.columns[c][position];
        }
        numbers[size++] = number;
    }

    private void makeRoom() {
        if (size == numbers.length) {
            resize(2 * size + 4);
        }
    }

    private void resize(int capacity) {
        numbers = Arrays.copyOf(numbers, capacity);
        Arrays.setAll(columns, c -> Arrays.copyOf(columns[c], capacity));
    }

    public byte[] sketch(int position) {
        byte[] sketch = new byte[Sketch.COMPONENTS];
        for (int i = 0; i < sketch.length; i++) {
            sketch[i] = (byte) (columns[i / 4][position] >> (8 * (i % 4)));
        }
        return sketch;
    }

    /** Sets the first {@link #size()} products to the dot products of a sketch with those here. */
    public void products(byte[] sketch, int[] products) {
        Arrays.fill(products, 0, size, 0);
        for (int c = 0; c < COLUMNS; c++) {
            addProducts(
                    products, columns[c], size, sketch[4 * c], sketch[4 * c + 1], sketch[4 * c + 2], sketch[4 * c + 3]);
        }
    }

    /** All in ints, which the JIT compiler vectorises; a loop over bytes it does not. */
    private static void addProducts(int[] sums, int[] column, int size, int a, int b, int c, int d) {
        for (int i = 0; i < size; i++) {
            int four = column[i];
            sums[i] += (four << 24 >> 24) * a + (four << 16 >> 24) * b + (four << 8 >> 24) * c + (four >> 24) * d;
        }
    }

    public void clear() {
        size = 0;
    }

    /** Writes its size, the numbers, and then each column. */
    public void write(DataOutput out) throws IOException {
        out.writeVInt(size);
        ByteBuffer bytes =
                ByteBuffer.allocate(Integer.BYTES * size * (1 + COLUMNS)).order(ByteOrder.LITTLE_ENDIAN);
        IntBuffer ints = bytes.asIntBuffer().put(numbers, 0, size);
        for (int[] column : columns) {
            ints.put(column, 0, size);
        }
        out.writeBytes(bytes.array(), bytes.capacity());
    }

    /** Replaces its sketches by the next that were written, and returns whether there are any. */
    public boolean read(DataInput in) throws IOException {
        size = in.readVInt();
        if (size > numbers.length) {
            resize(size + size / 2);
        }
        in.readInts(numbers, 0, size);
        for (int[] column : columns) {
            in.readInts(column, 0, size);
        }
        return size > 0;
    }
}
