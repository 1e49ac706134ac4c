package org.motiondex.mining.signal.orientation;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.geometry.euclidean.threed.Rotation;
import org.motiondex.mining.math.Vectors;

/**
 * Finds the rotation that brings a signature nearest to another, by a grid search and then local refinement. The dot
 * product of a rotated signature with a fixed one is linear in the rotation's 9 entries and their 81 products. So an
 * <em>objective</em> to maximise is a vector of 90 weights, and the objectives of several pairs simply add up.
 */
final class Rotations {
    static final double[][] IDENTITY = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
    static final int TERMS = 9 + 81;

    /** Rotations in the grid. With this many, no rotation is much over 15 degrees from the nearest of them. */
    static final int GRID_SIZE = 2000;

    // Refinement starts with steps of about half the grid's largest error, and halves them down to half a degree.
    private static final double FIRST_STEP = Math.toRadians(8);
    private static final double LAST_STEP = Math.toRadians(0.4);

    private static final double[][][] GRID =
            IntStream.range(0, GRID_SIZE).mapToObj(Rotations::spiral).toArray(double[][][]::new);
    private static final float[][] GRID_TERMS =
            Vectors.transpose(Arrays.stream(GRID).map(Rotations::terms).toArray(float[][]::new));

    private Rotations() {}

    /** One of the evenly spread rotations of the super-Fibonacci spiral. Both constants are from Alexa (2022). */
    private static double[][] spiral(int index) {
        double s = index + 0.5;
        double inner = Math.sqrt(s / GRID_SIZE);
        double outer = Math.sqrt(1 - s / GRID_SIZE);
        double alpha = 2 * Math.PI * s / Math.sqrt(2);
        double beta = 2 * Math.PI * s / 1.533751168755204;
        return new Rotation(
                        inner * StrictMath.sin(alpha),
                        inner * StrictMath.cos(alpha),
                        outer * StrictMath.sin(beta),
                        outer * StrictMath.cos(beta),
                        true)
                .getMatrix();
    }

    private static float[] terms(double[][] rotation) {
        float[] terms = new float[TERMS];
        for (int a = 0; a < 9; a++) {
            terms[a] = (float) rotation[a / 3][a % 3];
        }
        for (int a = 0; a < 9; a++) {
            for (int b = 0; b < 9; b++) {
                terms[9 + 9 * a + b] = terms[a] * terms[b];
            }
        }
        return terms;
    }

    /** An objective's value at every rotation of the grid. */
    static float[] onGrid(float[] objective) {
        return Vectors.combine(GRID_TERMS, objective);
    }

    static double[][] grid(int index) {
        return GRID[index];
    }

    /** Hill climbing from a rotation to a local maximum of an objective, by ever smaller turns about the three axes. */
    static double[][] refined(double[][] start, float[] objective) {
        double[][] best = start;
        double highest = Vectors.dot(terms(best), objective);
        for (double step = FIRST_STEP; step >= LAST_STEP; ) {
            double before = highest;
            for (int move = 0; move < 6; move++) {
                double[][] next = turned(best, move / 2, move % 2 == 0 ? step : -step);
                double value = Vectors.dot(terms(next), objective);
                if (value > highest + 1e-6 * Math.abs(highest)) {
                    best = next;
                    highest = value;
                }
            }
            step = highest > before ? step : step / 2;
        }
        return best;
    }

    private static double[][] turned(double[][] rotation, int axis, double angle) {
        double cos = StrictMath.cos(angle);
        double sin = StrictMath.sin(angle);
        double[] first = rotation[(axis + 1) % 3];
        double[] second = rotation[(axis + 2) % 3];
        double[][] result = new double[3][3];
        for (int c = 0; c < 3; c++) {
            result[axis][c] = rotation[axis][c];
            result[(axis + 1) % 3][c] = cos * first[c] - sin * second[c];
            result[(axis + 2) % 3][c] = sin * first[c] + cos * second[c];
        }
        return result;
    }

    /** The angle about the rotation's axis, in radians. */
    static double angle(double[][] rotation) {
        return between(IDENTITY, rotation);
    }

    /** The angle of the rotation that leads from one to the other, in radians. */
    static double between(double[][] one, double[][] other) {
        double trace = 0;
        for (int a = 0; a < 9; a++) {
            trace += one[a / 3][a % 3] * other[a / 3][a % 3];
        }
        return StrictMath.acos(Math.max(-1, Math.min(1, (trace - 1) / 2)));
    }
}
