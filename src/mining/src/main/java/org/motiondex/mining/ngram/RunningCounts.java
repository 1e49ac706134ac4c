package org.motiondex.mining.ngram;

import java.util.Arrays;
import java.util.BitSet;

/**
 * Prefix sums of the n-gram counts of one shape, at given positions of a transcript, its <em>borders</em>. The counts
 * between any two borders then cost one subtraction each, however far apart the borders are. A long packs four counts
 * of 16 bits, which are subtracted together, so a window must have fewer than 32,768 symbols.
 */
final class RunningCounts {
    /** Adding it to four packed counts sets the top bit of each one that is not 0. */
    private static final long BELOW_TOP_BITS = 0x7fff7fff7fff7fffL;

    /** Multiplying by it moves the lowest bit of each count into bits 48 to 51. */
    private static final long GATHER = 0x0001000200040008L;

    private final NgramShape shape;
    private final int radix;

    /** Longs in a row of the table. */
    private final int width;

    /** The distinct borders in ascending order. The table has a row for each. */
    private final int[] sorted;

    /** For each border in the order given to the constructor, its row in the table. */
    private final int[] rows;

    private final long[] table;

    /** Takes at least one border. An n-gram must fit in the transcript at every position before the last border. */
    RunningCounts(NgramShape shape, int radix, int[] borders) {
        this.shape = shape;
        this.radix = radix;
        width = (shape.size(radix) + 3) / 4;
        BitSet distinct = new BitSet();
        for (int border : borders) {
            distinct.set(border);
        }
        sorted = new int[distinct.cardinality()];
        int first = distinct.nextSetBit(0);
        int[] rowAt = new int[distinct.length() - first];
        for (int row = 0, border = first; row < sorted.length; row++, border = distinct.nextSetBit(border + 1)) {
            sorted[row] = border;
            rowAt[border - first] = row;
        }
        rows = new int[borders.length];
        Arrays.setAll(rows, b -> rowAt[borders[b] - first]);
        table = new long[sorted.length * width];
    }

    /** Fills the table from a transcript, replacing the counts of the previous one. */
    void count(byte[] symbols) {
        int[] codes = shape.codes(symbols, sorted[0], sorted[sorted.length - 1] - sorted[0], radix);
        // The first long collects the gaps, whose code is -1, and is not copied to the table.
        long[] running = new long[1 + width];
        for (int i = 0, row = 1; i < codes.length; i++) {
            running[(codes[i] >> 2) + 1] += 1L << (16 * codes[i]);
            if (sorted[0] + i + 1 == sorted[row]) {
                System.arraycopy(running, 1, table, row++ * width, width);
            }
        }
    }

    /**
     * Appends the n-grams that start between two borders to {@code words} and {@code counts}, from the position
     * {@code size} on, and returns the new size. The borders are given by their positions in the constructor's array.
     *
     * @param words receives each n-gram's code plus {@code firstWord}, in ascending order
     */
    int collect(int fromBorder, int toBorder, int firstWord, int[] words, int[] counts, int size) {
        int low = rows[fromBorder] * width;
        int high = rows[toBorder] * width;
        int end = size;
        for (int first = 0; first < width; first += 16) {
            // A bit for each count that is not 0, so that the loop below has no branch to mispredict.
            long present = 0;
            for (int k = Math.min(width, first + 16) - 1; k >= first; k--) {
                long tops = (table[high + k] - table[low + k] + BELOW_TOP_BITS) & ~BELOW_TOP_BITS;
                present = (present << 4) | (((tops >>> 15) * GATHER) >>> 48);
            }
            for (; present != 0; present &= present - 1) {
                int code = 4 * first + Long.numberOfTrailingZeros(present);
                words[end] = firstWord + code;
                counts[end++] = (int) ((table[high + code / 4] - table[low + code / 4]) >>> (16 * code)) & 0xffff;
            }
        }
        return end;
    }
}
