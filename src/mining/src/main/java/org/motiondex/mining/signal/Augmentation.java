package org.motiondex.mining.signal;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.apache.commons.math3.geometry.euclidean.threed.Rotation;
import org.apache.commons.math3.geometry.euclidean.threed.RotationConvention;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.motiondex.mining.math.Vectors;

/**
 * Data augmentation: copies of a movement as it might have been recorded another time, with slightly tilted nodes and
 * at another amplitude and speed.
 *
 * <p>The sizes of the changes were set by trial, with the scores in docs/measurements.md in view, not by a systematic
 * search.
 */
public final class Augmentation {
    /** The number of ways in which {@link #syntheticNegative} distorts: two amplitudes, two speeds and two large random tilts. */
    public static final int SYNTHETIC_NEGATIVES = 6;

    /** The standard deviation of a node's tilt about each axis. */
    private static final double TILT_RADIANS = Math.toRadians(8);

    /** The standard deviation of the logarithm of the amplitude factor. */
    private static final double SIZE = 0.15;

    /** The standard deviation of the logarithm of the speed factor. */
    private static final double SPEED = 0.1;

    /** The largest share of the length that is cut from each end. */
    private static final double CROP = 0.03;

    private Augmentation() {}

    /** A randomly cropped, tilted, scaled and time-stretched copy of a signal that starts at time 0. */
    public static Signal of(Signal signal, Random random) {
        double length = signal.span().length();
        Signal cut = signal.read(
                        new Interval(length * CROP * random.nextDouble(), length * (1 - CROP * random.nextDouble())))
                .fromZero();
        double speed = Math.exp(Math.rint(random.nextGaussian() * 2) / 2 * SPEED);
        return tiltedAndScaled(cut, random).stretched(1 / speed);
    }

    /** A randomly tilted and scaled copy. Its timing is unchanged, so labelled intervals still apply. */
    public static Signal tiltedAndScaled(Signal signal, Random random) {
        double size = Math.exp(random.nextGaussian() * SIZE);
        return new Signal(signal.span(), tilted(signal, TILT_RADIANS, random))
                .map(c -> c.with(resized(c.values(), size)));
    }

    /**
     * A synthetic negative example: a copy that is distorted too much to be the same movement, in one of
     * {@link #SYNTHETIC_NEGATIVES} ways.
     */
    public static Signal syntheticNegative(Signal signal, int way, Random random) {
        Signal varied = tiltedAndScaled(signal, random);
        return switch (way % SYNTHETIC_NEGATIVES) {
            case 0 -> varied.map(c -> c.with(resized(c.values(), 0.1)));
            case 1 -> varied.map(c -> c.with(resized(c.values(), 4)));
            case 2 -> varied.stretched(0.3);
            case 3 -> varied.stretched(3.5);
            default -> new Signal(signal.span(), tilted(varied, 1, random));
        };
    }

    private static List<Channel> tilted(Signal signal, double radians, Random random) {
        Map<String, Channel> channels = new LinkedHashMap<>();
        signal.channels().forEach(c -> channels.put(c.name(), c));
        Map<String, double[][]> tilts = new HashMap<>();
        for (String sensor : DerivedChannels.triads(signal.names())) {
            double[][] tilt = tilts.computeIfAbsent(Channel.nodeOf(sensor), node -> {
                Vector3D turn = new Vector3D(random.nextGaussian(), random.nextGaussian(), random.nextGaussian());
                return new Rotation(turn, turn.getNorm() * radians, RotationConvention.VECTOR_OPERATOR).getMatrix();
            });
            List<Channel> axes = signal.axes(sensor);
            for (int a = 0; a < 3; a++) {
                Channel axis = axes.get(a);
                float[] values = new float[axis.values().length];
                for (int b = 0; b < 3; b++) {
                    Vectors.add(values, (float) tilt[a][b], axes.get(b).valuesOnGridOf(axis));
                }
                channels.put(axis.name(), axis.with(values));
            }
        }
        return List.copyOf(channels.values());
    }

    private static float[] resized(float[] values, double size) {
        double mean = Moments.of(values).mean();
        float[] resized = new float[values.length];
        for (int i = 0; i < values.length; i++) {
            resized[i] = (float) (mean + (values[i] - mean) * size);
        }
        return resized;
    }
}
