package org.motiondex.mining.math;

import it.unimi.dsi.fastutil.ints.IntComparator;
import it.unimi.dsi.fastutil.ints.IntHeapPriorityQueue;
import java.util.Arrays;
import java.util.List;

/** Arithmetic on float arrays. */
public final class Vectors {
    private Vectors() {}

    /** {@code sum += factor * addend} */
    public static void add(float[] sum, float factor, float[] addend) {
        Loops.FASTEST.add(sum, factor, addend);
    }

    /**
     * Adds {@code factors[j] * rows[picks[j] - shift]} for {@code from <= j < to}, four rows in a pass. Rows may be
     * longer than the sum.
     */
    public static void addRows(float[] sum, float[][] rows, int[] picks, float[] factors, int from, int to, int shift) {
        Loops.FASTEST.addRows(sum, rows, picks, factors, from, to, shift);
    }

    /** The sum of the rows, each times its factor. */
    public static float[] combine(float[][] rows, float[] factors) {
        float[] sum = new float[rows[0].length];
        int[] all = new int[rows.length];
        Arrays.setAll(all, row -> row);
        addRows(sum, rows, all, factors, 0, all.length, 0);
        return sum;
    }

    /** Multiplies in place. */
    public static float[] scale(float[] values, float factor) {
        for (int i = 0; i < values.length; i++) {
            values[i] *= factor;
        }
        return values;
    }

    /** Scales to unit length in place. A zero vector stays. */
    public static float[] normalise(float[] values) {
        double length = Math.sqrt(dot(values, values));
        return length > 1e-12 ? scale(values, (float) (1 / length)) : values;
    }

    public static double dot(float[] a, float[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    public static double squaredDistance(float[] a, float[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += (a[i] - b[i]) * (a[i] - b[i]);
        }
        return sum;
    }

    public static float[][] transpose(float[][] rows) {
        float[][] columns = new float[rows[0].length][rows.length];
        for (int r = 0; r < rows.length; r++) {
            for (int c = 0; c < columns.length; c++) {
                columns[c][r] = rows[r][c];
            }
        }
        return columns;
    }

    /** The position of the first highest value. */
    public static int highest(float[] values) {
        int best = 0;
        float highest = values[0];
        for (int i = 1; i < values.length; i++) {
            if (values[i] > highest) {
                best = i;
                highest = values[i];
            }
        }
        return best;
    }

    /** The position of the first lowest value. */
    public static int lowest(float[] values) {
        int best = 0;
        float lowest = values[0];
        for (int i = 1; i < values.length; i++) {
            if (values[i] < lowest) {
                best = i;
                lowest = values[i];
            }
        }
        return best;
    }

    /** The positions of the {@code count} highest values, highest first; equal values keep their order. */
    public static int[] top(float[] values, int count) {
        IntComparator worstFirst = (a, b) -> values[a] == values[b] ? b - a : Float.compare(values[a], values[b]);
        IntHeapPriorityQueue kept = new IntHeapPriorityQueue(worstFirst);
        for (int i = 0; i < values.length && count > 0; i++) {
            if (kept.size() < count) {
                kept.enqueue(i);
            } else if (values[i] > values[kept.firstInt()]) {
                kept.dequeueInt();
                kept.enqueue(i);
            }
        }
        int[] positions = new int[kept.size()];
        for (int i = positions.length - 1; i >= 0; i--) {
            positions[i] = kept.dequeueInt();
        }
        return positions;
    }

    public static float[] mean(List<float[]> rows) {
        float[] mean = new float[rows.get(0).length];
        rows.forEach(row -> add(mean, 1f / rows.size(), row));
        return mean;
    }
}
