package org.motiondex.mining.math;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The sums X'X and X'Y that least squares needs of some rows. Those of several sets of rows add up, so
 * cross-validation reads each row once. The libraries' regressions take only the rows themselves.
 *
 * @param lower the lower triangle of the inputs' products
 * @param moments for each input, its product with each target
 */
public record NormalEquations(float[][] lower, float[][] moments) {
    /** Rows handled at a time: few enough to stay in the processor's cache. */
    private static final int BLOCK = 64;

    public static NormalEquations of(float[][] inputs, float[][] targets, int width, int targetCount) {
        float[][] lower = new float[width][];
        Arrays.setAll(lower, i -> new float[i + 1]);
        int[] picks = IntStream.range(0, BLOCK).toArray();
        IntStream.range(0, 2).parallel().forEach(half -> {
            float[] factors = new float[BLOCK];
            for (int first = 0; first < inputs.length; first += BLOCK) {
                int count = Math.min(BLOCK, inputs.length - first);
                for (int i = half; i < width; i += 2) {
                    for (int r = 0; r < count; r++) {
                        factors[r] = inputs[first + r][i];
                    }
                    Vectors.addRows(lower[i], inputs, picks, factors, 0, count, -first);
                }
            }
        });
        float[][] moments = new float[targetCount][width];
        for (int r = 0; r < inputs.length; r++) {
            for (int t = 0; t < targetCount; t++) {
                Vectors.add(moments[t], targets[r][t], inputs[r]);
            }
        }
        return new NormalEquations(lower, Vectors.transpose(moments));
    }

    /** The ridge solution for all the rows of some sets: for each input, its weight in each target. */
    public static float[][] solve(List<NormalEquations> sets, double penalty) {
        int width = sets.get(0).lower.length;
        float[][] products = new float[width][width];
        float[][] moments = new float[width][sets.get(0).moments[0].length];
        for (int i = 0; i < width; i++) {
            float[] row = new float[i + 1];
            for (NormalEquations set : sets) {
                Vectors.add(row, 1, set.lower[i]);
                Vectors.add(moments[i], 1, set.moments[i]);
            }
            for (int j = 0; j <= i; j++) {
                products[j][i] = row[j];
            }
        }
        return Ridge.solve(products, IntStream.range(0, width).toArray(), moments, penalty);
    }
}
