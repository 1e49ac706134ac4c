package org.motiondex.mining.signal;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Channels that do not depend on how a node is turned on the body: each three-axis sensor's {@code magnitude}, and,
 * where the node has an accelerometer to show which way is up, its {@code vertical} and {@code horizontal} parts.
 */
public final class DerivedChannels {
    private static final String MAGNITUDE = ".magnitude";
    private static final String VERTICAL = ".vertical";
    private static final String HORIZONTAL = ".horizontal";

    /**
     * The direction of gravity is estimated as the mean acceleration within this many seconds on either side. The value
     * was set by trial, with the scores in docs/measurements.md in view, not by a systematic search.
     */
    public static final double REACH_SECONDS = 2.5;

    private DerivedChannels() {}

    /** The names of the channels that can be derived from the given ones, such as {@code waist.acc.magnitude}. */
    public static List<String> namesFor(Collection<String> channels) {
        List<String> sensors = triads(channels);
        List<String> names = new ArrayList<>();
        for (String sensor : sensors) {
            names.add(sensor + MAGNITUDE);
            if (sensors.contains(accelerometerBeside(sensor))) {
                names.addAll(List.of(sensor + VERTICAL, sensor + HORIZONTAL));
            }
        }
        names.removeAll(channels);
        return names;
    }

    /** The sensors that have all of x, y and z. */
    public static List<String> triads(Collection<String> channels) {
        return channels.stream()
                .map(Channel::sensorOf)
                .distinct()
                .filter(s -> channels.containsAll(List.of(s + ".x", s + ".y", s + ".z")))
                .toList();
    }

    private static String accelerometerBeside(String sensor) {
        return Channel.nodeOf(sensor) + ".acc";
    }

    /** The signal with the derived channels after its own. */
    public static Signal added(Signal signal) {
        List<Channel> channels = new ArrayList<>(signal.channels());
        Map<String, List<Channel>> gravity = new HashMap<>();
        for (String sensor : triads(signal.names())) {
            Channel grid = signal.axes(sensor).get(0);
            float[][] vector = onGrid(signal.axes(sensor), grid);
            float[] squared = dot(vector, vector);
            channels.add(grid.renamed(sensor + MAGNITUDE, roots(squared)));
            List<Channel> ups = gravity.computeIfAbsent(
                    accelerometerBeside(sensor),
                    s -> signal.axes(s).stream()
                            .map(c -> c.movingMean(REACH_SECONDS))
                            .toList());
            if (!ups.isEmpty()) {
                float[][] up = onGrid(ups, grid);
                float[] vertical = dot(vector, up);
                float[] lengths = roots(dot(up, up));
                for (int i = 0; i < vertical.length; i++) {
                    vertical[i] /= lengths[i] + 1e-12f;
                    squared[i] = Math.max(0, squared[i] - vertical[i] * vertical[i]);
                }
                channels.add(grid.renamed(sensor + VERTICAL, vertical));
                channels.add(grid.renamed(sensor + HORIZONTAL, roots(squared)));
            }
        }
        return new Signal(signal.span(), channels);
    }

    private static float[][] onGrid(List<Channel> axes, Channel grid) {
        return axes.stream().map(axis -> axis.valuesOnGridOf(grid)).toArray(float[][]::new);
    }

    private static float[] dot(float[][] a, float[][] b) {
        float[] products = new float[a[0].length];
        for (int i = 0; i < products.length; i++) {
            products[i] = a[0][i] * b[0][i] + a[1][i] * b[1][i] + a[2][i] * b[2][i];
        }
        return products;
    }

    private static float[] roots(float[] squares) {
        float[] roots = new float[squares.length];
        for (int i = 0; i < roots.length; i++) {
            roots[i] = (float) Math.sqrt(squares[i]);
        }
        return roots;
    }
}
