package org.motiondex.mining.signal.orientation;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import org.motiondex.mining.math.Vectors;

/**
 * How well one node's windows fit the exemplars under a rotation. A window's cost is the logarithm of its distance to
 * the nearest exemplar. Differences of costs are so ratios of distances, which need no scale of their own, and a
 * movement that is like no exemplar at any rotation has little say.
 */
final class RotationFit {
    /** Keeps the logarithm finite. Two takes of one movement are further apart than this. */
    private static final double LEAST_DISTANCE = 0.03;

    /** Exemplars for which every rotation is tried, over all the windows of a search and for each at least. */
    private static final int TRIED = 32;

    private static final int TRIED_PER_WINDOW = 12;
    private static final int NEIGHBOURS = 4;

    /** The say that a window at rest has in which rotation is best. It has none in whether to turn at all. */
    private static final double RESTING_WEIGHT = 0.2;

    private final SignatureTable exemplars;
    private final String sensor;
    private final List<SignatureWindow> windows;

    /** Takes windows that all have the sensor. */
    RotationFit(SignatureTable exemplars, String sensor, List<SignatureWindow> windows) {
        this.exemplars = exemplars;
        this.sensor = sensor;
        this.windows = windows;
    }

    Signature signature(int window) {
        return requireNonNull(windows.get(window).signatures().get(sensor));
    }

    private float[] handicapped(int window, float[] distances) {
        if (windows.get(window).signatures().size() > 1) {
            Vectors.add(distances, 1, exemplars.handicaps(sensor, windows.get(window)));
        }
        return distances;
    }

    private float[] distances(int window, double[][] rotation) {
        return handicapped(window, exemplars.distances(sensor, signature(window).turned(rotation)));
    }

    private float[] leastDistances(int window) {
        return handicapped(window, exemplars.leastDistances(sensor, signature(window)));
    }

    private static double cost(float[] distances) {
        return Math.log(distances[Vectors.lowest(distances)] + LEAST_DISTANCE);
    }

    double cost(int window, double[][] rotation) {
        return cost(distances(window, rotation));
    }

    /** About the least that the window could cost at any rotation. */
    double leastCost(int window) {
        return cost(leastDistances(window));
    }

    private double weight(int window) {
        return RESTING_WEIGHT + (1 - RESTING_WEIGHT) * signature(window).movement();
    }

    /** The one rotation under which some windows cost least. */
    double[][] best(int[] chosen) {
        float[] total = new float[Rotations.GRID_SIZE];
        for (int window : chosen) {
            float[] handicaps = exemplars.handicaps(sensor, windows.get(window));
            float[] nearest = new float[total.length];
            Arrays.fill(nearest, Float.MAX_VALUE);
            for (int exemplar : Vectors.top(
                    Vectors.scale(leastDistances(window), -1), Math.max(TRIED_PER_WINDOW, TRIED / chosen.length))) {
                float[] objective = new float[Rotations.TERMS];
                float constant = handicaps[exemplar]
                        + (float) signature(window).addObjective(objective, exemplars.signature(sensor, exemplar), 1);
                float[] products = Rotations.onGrid(objective);
                for (int r = 0; r < total.length; r++) {
                    nearest[r] = Math.min(nearest[r], constant - products[r]);
                }
            }
            double weight = weight(window);
            for (int r = 0; r < total.length; r++) {
                total[r] += (float) (weight * Math.log(Math.max(0, nearest[r]) + LEAST_DISTANCE));
            }
        }
        return refined(Rotations.grid(Vectors.lowest(total)), chosen);
    }

    /** By turns, finds each window's nearest exemplars and the rotation that suits those best. */
    double[][] refined(double[][] start, int[] chosen) {
        double[][] rotation = start;
        for (int round = 0; round < 2; round++) {
            float[] objective = new float[Rotations.TERMS];
            for (int window : chosen) {
                float[] distances = distances(window, rotation);
                int[] nearest = Vectors.top(Vectors.scale(distances.clone(), -1), NEIGHBOURS);
                for (int exemplar : nearest) {
                    double share = (distances[nearest[0]] + LEAST_DISTANCE)
                            / Math.pow(distances[exemplar] + LEAST_DISTANCE, 2);
                    signature(window).addObjective(objective, exemplars.signature(sensor, exemplar), (float)
                            (weight(window) * share));
                }
            }
            rotation = Rotations.refined(rotation, objective);
        }
        return rotation;
    }
}
