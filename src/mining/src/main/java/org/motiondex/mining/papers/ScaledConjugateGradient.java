package org.motiondex.mining.papers;

import org.apache.commons.math3.util.MathArrays;
import org.motiondex.mining.Progress;

/**
 * Møller's minimiser (1993), which needs no line search. The neuro-fuzzy paper trains with it, and neither Smile nor
 * Commons Math has it.
 */
final class ScaledConjugateGradient {
    /** The step over which curvature is estimated from two gradients: Møller's σ, which he keeps at or below 1e-4. */
    private static final double PROBE = 1e-5;

    /** Returns the value at a point, and adds its gradient to an array of zeros. */
    interface Objective {
        double at(double[] point, double[] gradient);
    }

    private ScaledConjugateGradient() {}

    static double[] minimise(Objective objective, double[] start, int steps, Progress progress) {
        double[] point = start;
        double[] gradient = new double[start.length];
        double value = objective.at(point, gradient);
        double[] direction = MathArrays.scale(-1, gradient);
        double damping = 1e-4;
        double curvature = Double.NaN;
        for (int step = 1; step <= steps && dot(gradient, gradient) > 1e-16; step++) {
            progress.report((double) step / steps);
            double length = dot(direction, direction);
            if (Double.isNaN(curvature)) {
                double[] near = new double[start.length];
                objective.at(moved(point, PROBE / Math.sqrt(length), direction), near);
                curvature = (dot(direction, near) - dot(direction, gradient)) * Math.sqrt(length) / PROBE;
            }
            damping = curvature + damping * length <= 0 ? -2 * curvature / length : damping;
            double slope = -dot(direction, gradient);
            double size = slope / (curvature + damping * length);
            double[] next = moved(point, size, direction);
            double[] nextGradient = new double[start.length];
            double nextValue = objective.at(next, nextGradient);
            double agreement = 2 * (value - nextValue) / (size * slope);
            if (agreement >= 0) {
                double keep = step % start.length == 0
                        ? 0
                        : (dot(nextGradient, nextGradient) - dot(nextGradient, gradient)) / slope;
                direction = moved(MathArrays.scale(-1, nextGradient), keep, direction);
                direction = dot(direction, nextGradient) < 0 ? direction : MathArrays.scale(-1, nextGradient);
                point = next;
                gradient = nextGradient;
                value = nextValue;
                curvature = Double.NaN;
            }
            damping = agreement > 0.75 ? damping / 4 : agreement >= 0.25 ? damping : Math.min(1e30, 4 * damping);
        }
        return point;
    }

    private static double dot(double[] a, double[] b) {
        return MathArrays.linearCombination(a, b);
    }

    private static double[] moved(double[] point, double size, double[] direction) {
        return MathArrays.ebeAdd(point, MathArrays.scale(size, direction));
    }
}
