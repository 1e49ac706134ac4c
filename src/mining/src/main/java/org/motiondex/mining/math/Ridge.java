package org.motiondex.mining.math;

/**
 * Ridge regression in its dual form, which has one unknown for each row. Commons Math's Cholesky decomposition takes
 * four times as long for 1,200 trials, and training solves once for each fold.
 */
public final class Ridge {
    private Ridge() {}

    /**
     * Solves {@code (products + penalty I) coefficients = targets} over the chosen rows. The other rows get zeros, so
     * {@code Vectors.combine(coefficients, products[row])} predicts a row that was held out.
     */
    public static float[][] solve(float[][] products, int[] chosen, float[][] targets, double penalty) {
        int count = chosen.length;
        double[][] factor = new double[count][count];
        double[][] solution = new double[count][targets[0].length];
        for (int i = 0; i < count; i++) {
            for (int j = i; j < count; j++) {
                factor[i][j] = products[chosen[i]][chosen[j]] + (i == j ? penalty : 0);
            }
            for (int t = 0; t < solution[i].length; t++) {
                solution[i][t] = targets[chosen[i]][t];
            }
        }
        // Cholesky's method, a row at a time so that the inner loop vectorises.
        for (int i = 0; i < count; i++) {
            subtractRowsAbove(factor, i);
            for (int k = 0; k < i; k++) {
                subtract(solution[i], factor[k][i], solution[k], 0);
            }
            double pivot = Math.sqrt(Math.max(factor[i][i], penalty));
            divide(factor[i], pivot);
            divide(solution[i], pivot);
            factor[i][i] = pivot;
        }
        float[][] coefficients = new float[targets.length][targets[0].length];
        for (int i = count - 1; i >= 0; i--) {
            for (int k = i + 1; k < count; k++) {
                subtract(solution[i], factor[i][k], solution[k], 0);
            }
            divide(solution[i], factor[i][i]);
            for (int t = 0; t < solution[i].length; t++) {
                coefficients[chosen[i]][t] = (float) solution[i][t];
            }
        }
        return coefficients;
    }

    /** Four rows in a pass, which reads and writes the row a quarter as often. */
    private static void subtractRowsAbove(double[][] factor, int i) {
        double[] row = factor[i];
        int k = 0;
        for (; k + 4 <= i; k += 4) {
            subtractFour(row, i, factor[k], factor[k + 1], factor[k + 2], factor[k + 3]);
        }
        for (; k < i; k++) {
            subtract(row, factor[k][i], factor[k], i);
        }
    }

    private static void subtractFour(double[] row, int i, double[] a, double[] b, double[] c, double[] d) {
        double p = a[i];
        double q = b[i];
        double r = c[i];
        double s = d[i];
        for (int j = i; j < row.length; j++) {
            row[j] = row[j] - p * a[j] - q * b[j] - r * c[j] - s * d[j];
        }
    }

    private static void subtract(double[] row, double factor, double[] other, int from) {
        for (int j = from; j < row.length; j++) {
            row[j] -= factor * other[j];
        }
    }

    private static void divide(double[] row, double divisor) {
        for (int j = 0; j < row.length; j++) {
            row[j] /= divisor;
        }
    }
}
