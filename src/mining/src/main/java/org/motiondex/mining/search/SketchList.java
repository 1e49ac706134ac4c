package org.motiondex.mining.search;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.motiondex.mining.ngram.sketch.Sketch;

/** Sketches in the heap, laid out for fast scans: a column of ints holds four components of every sketch. */
final class SketchList {
    private static final int COLUMNS = Sketch.COMPONENTS / 4;

    private final int[][] columns = new int[COLUMNS][0];
    private int size;

    void add(byte[] sketch) {
        if (size == columns[0].length) {
            Arrays.setAll(columns, c -> Arrays.copyOf(columns[c], 2 * size + 4));
        }
        ByteBuffer fours = ByteBuffer.wrap(sketch).order(ByteOrder.LITTLE_ENDIAN);
        for (int[] column : columns) {
            column[size] = fours.getInt();
        }
        size++;
    }

    /** Fills {@code products} with the dot product of the given sketch with each one in this list. */
    void products(byte[] sketch, int[] products) {
        Arrays.fill(products, 0, size, 0);
        for (int c = 0; c < COLUMNS; c++) {
            addProducts(
                    products, columns[c], size, sketch[4 * c], sketch[4 * c + 1], sketch[4 * c + 2], sketch[4 * c + 3]);
        }
    }

    /** Works on packed ints, because the JIT compiler vectorises this loop but not one over bytes. */
    private static void addProducts(int[] sums, int[] column, int size, int a, int b, int c, int d) {
        for (int i = 0; i < size; i++) {
            int four = column[i];
            sums[i] += (four << 24 >> 24) * a + (four << 16 >> 24) * b + (four << 8 >> 24) * c + (four >> 24) * d;
        }
    }
}
