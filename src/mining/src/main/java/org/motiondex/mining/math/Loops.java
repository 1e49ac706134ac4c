package org.motiondex.mining.math;

import java.util.Arrays;
import org.apache.lucene.util.Constants;

/**
 * The innermost loops of indexing, matching and training, in plain Java. {@link #FASTEST} overrides them with vector
 * instructions when the JVM was started with {@code --add-modules jdk.incubator.vector}. Both add in the same order
 * and so give the same bits, which lets servers with and without the module share an index.
 *
 * <p>The plain loops use one index for all their arrays where they can, because the JIT compiler vectorises only those.
 */
public class Loops {
    public static final Loops FASTEST = fastest();

    Loops() {}

    private static Loops fastest() {
        // Without the optimising compiler, the Vector API is a hundred times slower than a plain loop.
        if (ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty()
                || Constants.IS_CLIENT_VM
                || !Constants.IS_HOTSPOT_VM) {
            return new Loops();
        }
        try {
            // By name, because it is compiled in a step of its own.
            return Class.forName(Loops.class.getPackageName() + ".SimdLoops")
                    .asSubclass(Loops.class)
                    .getDeclaredConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException | LinkageError e) {
            // The module is in incubation, so a later JDK may have changed it.
            return new Loops();
        }
    }

    /** The least length from {@code count} on at which a loop has no remainder to handle one by one. */
    public int padded(int count) {
        return count;
    }

    /** {@code sum += factor * addend} */
    void add(float[] sum, float factor, float[] addend) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += factor * addend[i];
        }
    }

    /** See {@link Vectors#addRows}. */
    void addRows(float[] sum, float[][] rows, int[] picks, float[] factors, int from, int to, int shift) {
        int j = from;
        for (; j + 4 <= to; j += 4) {
            float[] a = rows[picks[j] - shift];
            float[] b = rows[picks[j + 1] - shift];
            float[] c = rows[picks[j + 2] - shift];
            float[] d = rows[picks[j + 3] - shift];
            float p = factors[j];
            float q = factors[j + 1];
            float r = factors[j + 2];
            float s = factors[j + 3];
            for (int i = 0; i < sum.length; i++) {
                sum[i] += p * a[i] + q * b[i] + r * c[i] + s * d[i];
            }
        }
        for (; j < to; j++) {
            add(sum, factors[j], rows[picks[j] - shift]);
        }
    }

    /**
     * Adds to each sum the squared distance from a point to one of many, which are given as an array for each
     * dimension. A dimension in which the point is NaN, or that it lacks, is left out.
     */
    public void addSquaredDistances(float[] sums, float[][] columns, float[] point) {
        addSquaredDistancesFrom(0, sums, columns, point);
    }

    static void addSquaredDistancesFrom(int first, float[] sums, float[][] columns, float[] point) {
        for (int d = 0; d < point.length; d++) {
            float[] column = columns[d];
            float centre = point[d];
            if (!Float.isNaN(centre)) {
                for (int i = first; i < sums.length; i++) {
                    sums[i] += (column[i] - centre) * (column[i] - centre);
                }
            }
        }
    }

    /** For each of the first {@code count} points in the columns, the first of the centres that are nearest to it. */
    int[] nearest(float[][] columns, int count, float[][] centres) {
        float[] best = new float[count];
        float[] owners = new float[count];
        float[] distances = new float[count];
        addSquaredDistances(best, columns, centres[0]);
        for (int c = 1; c < centres.length; c++) {
            Arrays.fill(distances, 0);
            addSquaredDistances(distances, columns, centres[c]);
            keepNearer(best, owners, distances, c);
        }
        return whole(owners);
    }

    /** Sets the owner where a centre is nearer than the best so far. Centres come in rising order. */
    private static void keepNearer(float[] best, float[] owners, float[] distances, float centre) {
        for (int i = 0; i < best.length; i++) {
            // Any gain is magnified past the centre's number, which spares the loop a branch.
            owners[i] = Math.max(owners[i], Math.min(centre, (best[i] - distances[i]) * 1e30f));
        }
        for (int i = 0; i < best.length; i++) {
            best[i] = Math.min(best[i], distances[i]);
        }
    }

    static int[] whole(float[] numbers) {
        int[] whole = new int[numbers.length];
        for (int i = 0; i < whole.length; i++) {
            whole[i] = (int) numbers[i];
        }
        return whole;
    }

    /**
     * One row of dynamic time warping. A row of totals has two cells before that of the first cost:
     *
     * <pre>
     * row[j + 2] = costs[j] + min(above[j + 1], min(above[j], slower[j]) + stepPenalty)
     * slower[j]  = costs[j] + above[j + 1]
     * </pre>
     *
     * <p>{@code above} is the previous row. {@code slower} holds the totals of the paths whose last step was diagonal,
     * since only those may next stay in the same column.
     */
    public void warpRow(float[] row, float[] above, float[] slower, float[] costs, float stepPenalty) {
        float[] even = Arrays.copyOfRange(above, 1, costs.length + 1);
        for (int j = 0; j < costs.length; j++) {
            slower[j] = costs[j] + Math.min(even[j], Math.min(above[j], slower[j]) + stepPenalty);
        }
        System.arraycopy(slower, 0, row, 2, costs.length);
        for (int j = 0; j < costs.length; j++) {
            slower[j] = costs[j] + even[j];
        }
    }

    /** {@code costs[shift][i] += (a[i] - b[i + shift])^2}, for a multiple of 16 values in {@code a}. */
    public void addBandedCosts(float[][] costs, float[] a, float[] b) {
        for (int shift = 0; shift < costs.length; shift++) {
            float[] own = costs[shift];
            for (int i = 0; i < a.length; i++) {
                own[i] += (a[i] - b[i + shift]) * (a[i] - b[i + shift]);
            }
        }
    }

    /**
     * Applies three filters to several channels at one time. Each channel's middle sample is taken off first, and
     * added to the first filter's sum, so that a constant channel gives exactly its level and two zeros.
     *
     * @param samples of all channels in turn, {@link #padded} to the same number for each time
     * @param from the time at which the filters start
     * @param sums is given a value for each channel, filter after filter
     */
    public void filter(float[] samples, int from, float[] first, float[] second, float[] third, float[] sums) {
        int channels = sums.length / 3;
        for (int c = 0; c < channels; c++) {
            float middle = samples[(from + first.length / 2) * channels + c];
            float a = 0;
            float b = 0;
            float d = 0;
            for (int tap = 0, at = from * channels + c; tap < first.length; tap++, at += channels) {
                float value = samples[at] - middle;
                a += first[tap] * value;
                b += second[tap] * value;
                d += third[tap] * value;
            }
            sums[c] = middle + a;
            sums[channels + c] = b;
            sums[2 * channels + c] = d;
        }
    }
}
