package org.motiondex.mining.ngram;

import java.util.Arrays;

/**
 * The primitives in each quarter of a window of a transcript, and the pairs in all of it. Windows may come in any order,
 * but one that overlaps the last costs only the symbols in which they differ.
 */
final class SlidingCounts {
    private final int stride;

    /** Symbols are raised by one in the tables, so that a gap is 0 and needs no branch. */
    private final int base;

    /** The borders of the quarters, and at each the running count of every symbol. */
    private final int[] borders = new int[5];

    private final int[][] totals;
    private final int[] pairs;
    private byte[] symbols = new byte[0];
    private int firstPair;
    private int endOfPairs;

    /** A pair's symbols are so many steps apart. */
    SlidingCounts(int radix, int stride) {
        this.stride = stride;
        base = radix + 1;
        totals = new int[borders.length][base];
        pairs = new int[base * base];
    }

    /** Moves the window to {@code [from, to)}, which lies within the transcript. */
    void moveTo(byte[] transcript, int from, int to) {
        int lastStart = Math.max(0, transcript.length - stride);
        if (transcript != symbols || from < borders[0] || from >= borders[4]) {
            symbols = transcript;
            Arrays.fill(borders, from);
            Arrays.stream(totals).forEach(total -> Arrays.fill(total, 0));
            Arrays.fill(pairs, 0);
            firstPair = Math.min(from, lastStart);
            endOfPairs = firstPair;
        }
        for (int b = 0; b < borders.length; b++) {
            moveBorder(b, from + (to - from) * b / 4);
        }
        int first = Math.min(from, lastStart);
        int end = Math.max(first, to - stride);
        addPairs(endOfPairs, end, 1);
        addPairs(end, endOfPairs, -1);
        addPairs(firstPair, first, -1);
        firstPair = first;
        endOfPairs = end;
    }

    private void moveBorder(int border, int target) {
        int nearest = border;
        for (int b = 0; b < borders.length; b++) {
            nearest = Math.abs(borders[b] - target) < Math.abs(borders[nearest] - target) ? b : nearest;
        }
        int[] total = totals[border];
        System.arraycopy(totals[nearest], 0, total, 0, base);
        for (int i = borders[nearest]; i < target; i++) {
            total[symbols[i] + 1]++;
        }
        for (int i = target; i < borders[nearest]; i++) {
            total[symbols[i] + 1]--;
        }
        borders[border] = target;
    }

    private void addPairs(int from, int to, int sign) {
        for (int i = from; i < to; i++) {
            pairs[(symbols[i] + 1) * base + symbols[i + stride] + 1] += sign;
        }
    }

    /** How often a primitive comes from one quarter to before another. */
    int primitives(int fromQuarter, int toQuarter, int primitive) {
        return totals[toQuarter][primitive + 1] - totals[fromQuarter][primitive + 1];
    }

    /** Copies the count of each pair, by its first primitive and then its second. */
    void copyPairs(int[] into, int offset) {
        for (int first = 1; first < base; first++) {
            System.arraycopy(pairs, first * base + 1, into, offset + (first - 1) * (base - 1), base - 1);
        }
    }
}
