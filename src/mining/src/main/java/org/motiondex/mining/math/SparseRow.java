package org.motiondex.mining.math;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The values of a vector that are not zero, at rising positions. The libraries' sparse matrices hold doubles, which
 * take twice the memory.
 */
public record SparseRow(int[] positions, float[] values) {
    /** Columns handled at a time: few enough to stay in the processor's cache. */
    private static final int BLOCK = 96;

    public static SparseRow of(float[] dense) {
        int[] positions = new int[dense.length + 1];
        int count = 0;
        for (int i = 0; i < dense.length; i++) {
            positions[count] = i;
            count += dense[i] == 0 ? 0 : 1;
        }
        float[] values = new float[count];
        for (int i = 0; i < count; i++) {
            values[i] = dense[positions[i]];
        }
        return new SparseRow(Arrays.copyOf(positions, count), values);
    }

    private double dot(float[] dense) {
        double sum = 0;
        for (int i = 0; i < positions.length; i++) {
            sum += values[i] * dense[positions[i]];
        }
        return sum;
    }

    /** The Gram matrix: the dot products of all pairs of rows, after the mean is taken from each. */
    public static float[][] products(List<SparseRow> rows, float[] mean) {
        int count = rows.size();
        float[][] lower = new float[count][];
        Arrays.setAll(lower, i -> new float[i + 1]);
        int parts = Runtime.getRuntime().availableProcessors();
        IntStream.range(0, parts).parallel().forEach(part -> addProducts(rows, mean.length, lower, part, parts));
        double[] withMean = rows.stream().mapToDouble(row -> row.dot(mean)).toArray();
        double meanSquared = Vectors.dot(mean, mean);
        float[][] products = new float[count][count];
        for (int i = 0; i < count; i++) {
            for (int j = 0; j <= i; j++) {
                products[i][j] = (float) (lower[i][j] - withMean[i] - withMean[j] + meanSquared);
                products[j][i] = products[i][j];
            }
        }
        return products;
    }

    private static void addProducts(List<SparseRow> rows, int width, float[][] lower, int part, int parts) {
        int count = rows.size();
        float[][] block = new float[BLOCK][count];
        int[] next = new int[count];
        for (int first = 0; first < width; first += BLOCK) {
            for (float[] column : block) {
                Arrays.fill(column, 0);
            }
            for (int i = 0; i < count; i++) {
                SparseRow row = rows.get(i);
                int from = next[i];
                for (; next[i] < row.positions.length && row.positions[next[i]] < first + BLOCK; next[i]++) {
                    block[row.positions[next[i]] - first][i] = row.values[next[i]];
                }
                if (i % parts == part) {
                    Vectors.addRows(lower[i], block, row.positions, row.values, from, next[i], first);
                }
            }
        }
    }

    /** For each column, the sum over the rows of its value less the mean, times that row's coefficients. */
    public static float[][] weigh(List<SparseRow> rows, float[] mean, float[][] coefficients) {
        float[] total = new float[coefficients[0].length];
        Arrays.stream(coefficients).forEach(c -> Vectors.add(total, 1, c));
        float[][] weights = new float[mean.length][];
        Arrays.setAll(weights, column -> Vectors.scale(total.clone(), -mean[column]));
        int stripe = 16 * BLOCK;
        IntStream.range(0, (mean.length + stripe - 1) / stripe).parallel().forEach(s -> {
            for (int r = 0; r < rows.size(); r++) {
                SparseRow row = rows.get(r);
                int found = Arrays.binarySearch(row.positions, s * stripe);
                for (int i = found < 0 ? -found - 1 : found;
                        i < row.positions.length && row.positions[i] < (s + 1) * stripe;
                        i++) {
                    Vectors.add(weights[row.positions[i]], row.values[i], coefficients[r]);
                }
            }
        });
        return weights;
    }
}
