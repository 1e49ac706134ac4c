package org.motiondex.server.benchmark;

import java.util.Arrays;

/** An exact baseline: unconstrained subsequence time warping on all channels at the full rate, as in SPRING. */
final class FullRateDtw {
    private FullRateDtw() {}

    /**
     * The least cost of a match that ends at each sample. It goes along the antidiagonals of the cost matrix, whose
     * cells do not depend on one another, so that every loop is vectorised.
     */
    static float[] costs(float[][] query, float[][] series) {
        int length = query[0].length;
        float[] ends = new float[series[0].length];
        float[][] reversed = new float[query.length][length];
        for (int i = 0; i < length * query.length; i++) {
            reversed[i / length][length - 1 - i % length] = query[i / length][i % length];
        }
        float[] window = new float[length];
        float[] costs = new float[length];
        float[] totals = new float[length];
        float[] above = new float[length];
        float[] diagonal = new float[length];
        Arrays.fill(totals, Float.POSITIVE_INFINITY);
        Arrays.fill(above, Float.POSITIVE_INFINITY);
        // Cell i of an antidiagonal pairs the i-th last point of the query with the sample first + i.
        for (int first = 1 - length; first < ends.length; first++) {
            int from = Math.max(0, -first);
            Arrays.fill(costs, 0);
            for (int c = 0; c < query.length; c++) {
                System.arraycopy(
                        series[c], first + from, window, from, Math.min(length - from, ends.length - first - from));
                addSquaredDifferences(costs, window, reversed[c]);
            }
            System.arraycopy(above, 0, diagonal, 0, length);
            System.arraycopy(totals, 1, above, 0, length - 1);
            above[length - 1] = 0;
            advance(totals, costs, above, diagonal);
            if (first >= 0) {
                ends[first] = totals[0];
            }
        }
        return ends;
    }

    private static void addSquaredDifferences(float[] sums, float[] a, float[] b) {
        for (int i = 0; i < sums.length; i++) {
            sums[i] += (a[i] - b[i]) * (a[i] - b[i]);
        }
    }

    private static void advance(float[] totals, float[] costs, float[] above, float[] diagonal) {
        for (int i = 0; i < totals.length; i++) {
            totals[i] = costs[i] + Math.min(totals[i], Math.min(above[i], diagonal[i]));
        }
    }
}
