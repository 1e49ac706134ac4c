package org.motiondex.mining.signal.orientation;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import org.motiondex.mining.math.Vectors;

/**
 * How well one node's windows fit the exemplars under a rotation. A window's cost is the logarithm of its squared
 * distance to the nearest exemplar. A difference of costs is therefore a ratio of distances, which needs no scale. A
 * movement that is far from all exemplars at every rotation costs about the same at each, so it has little influence.
 *
 * <p>The constants were set by trial, with the scores in docs/measurements.md in view, not by a systematic search.
 */
final class RotationFit {
    /** Added to each squared distance to keep the logarithm finite. Two repetitions of a movement differ by more. */
    private static final double LEAST_DISTANCE = 0.03;

    /** How many exemplars the grid search compares with, divided among the windows that it is given. */
    private static final int TRIED = 32;

    /** The least number of exemplars for each window in the grid search. The two limits set the search's time. */
    private static final int TRIED_PER_WINDOW = 12;

    /** How many of a window's nearest exemplars the refinement fits it to. */
    private static final int NEIGHBOURS = 4;

    /**
     * The weight of a window at rest in the choice of the best rotation; one in clear movement has 1. Whether to rotate
     * at all is decided by {@link RotationTracker}, with weights of its own.
     */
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

    /** Adds, in place, the penalties for exemplars whose other nodes move unlike those of the window. */
    private float[] penalised(int window, float[] distances) {
        if (windows.get(window).signatures().size() > 1) {
            Vectors.add(distances, 1, exemplars.penalties(sensor, windows.get(window)));
        }
        return distances;
    }

    private float[] distances(int window, double[][] rotation) {
        return penalised(window, exemplars.distances(sensor, signature(window).turned(rotation)));
    }

    private float[] leastDistances(int window) {
        return penalised(window, exemplars.leastDistances(sensor, signature(window)));
    }

    private static double cost(float[] distances) {
        return Math.log(distances[Vectors.lowest(distances)] + LEAST_DISTANCE);
    }

    double cost(int window, double[][] rotation) {
        return cost(distances(window, rotation));
    }

    /** An approximate lower bound on the window's cost over all rotations. */
    double leastCost(int window) {
        return cost(leastDistances(window));
    }

    private double weight(int window) {
        return RESTING_WEIGHT + (1 - RESTING_WEIGHT) * signature(window).movement();
    }

    /** The rotation with the lowest weighted cost over the chosen windows: the best of the grid, then refined. */
    double[][] best(int[] chosen) {
        float[] total = new float[Rotations.GRID_SIZE];
        for (int window : chosen) {
            float[] penalties = exemplars.penalties(sensor, windows.get(window));
            float[] nearest = new float[total.length];
            Arrays.fill(nearest, Float.MAX_VALUE);
            for (int exemplar : Vectors.top(
                    Vectors.scale(leastDistances(window), -1), Math.max(TRIED_PER_WINDOW, TRIED / chosen.length))) {
                float[] objective = new float[Rotations.TERMS];
                float constant = penalties[exemplar]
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

    /**
     * Alternates, as the iterative closest point algorithm does, between finding each window's nearest exemplars and
     * finding the rotation that fits those best.
     */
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
