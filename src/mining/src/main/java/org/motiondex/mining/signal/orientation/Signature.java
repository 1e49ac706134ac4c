package org.motiondex.mining.signal.orientation;

import static java.util.Collections.nCopies;

import it.unimi.dsi.fastutil.floats.FloatArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.apache.commons.math3.util.FastMath;
import org.motiondex.mining.math.Vectors;
import org.motiondex.mining.signal.Channel;
import org.motiondex.mining.signal.Moments;
import org.motiondex.mining.signal.Signal;

/**
 * A feature vector of a few seconds of one node, on which the effect of any rotation can be computed. It is built from
 * four series of vectors: the direction of gravity, the dynamic acceleration (with gravity subtracted), the jerk, and
 * the angular rate. Each vector is soft-normalised to under unit length by {@link #compress}, so that its direction
 * counts for more than its size.
 *
 * <pre>
 * terms     each is                                                          a rotation R makes it
 * scalars   the logarithm of a series' RMS size, for all series but gravity  unchanged
 * vectors   a DCT coefficient of a series: its mean, trend, and so on        R v
 * matrices  the mean outer product of two series                             R M R'
 * </pre>
 *
 * The accelerometer's terms come first, so the signature of a node without a gyroscope is a prefix of the full one.
 *
 * <p>The constants, but for standard gravity, were set by trial, with the scores in docs/measurements.md in view, not
 * by a systematic search. Stored models depend on all that go into a signature's values.
 */
record Signature(float[] values) {
    /** Seconds from one point of a series to the next: 25 Hz. */
    private static final double STEP = 0.04;

    /** Gravity is the moving mean of the acceleration over this many steps on either side, about 1 s in all. */
    private static final int GRAVITY_REACH = 12;

    // The sizes of a gentle movement: dynamic acceleration in g, jerk in g/s and angular rate in rad/s. Soft
    // normalisation gives a vector of this size a squared length of one half.
    private static final double GENTLE_GRAVITIES = 0.1;
    private static final double GENTLE_GRAVITIES_A_SECOND = 1;
    private static final double GENTLE_RADIANS_A_SECOND = 0.5;
    private static final double GRAVITY = 9.80665;

    /** DCT coefficients that are kept of each series but the jerk, counting the mean. */
    private static final int COSINES = 6;

    // The weights of the terms in a distance: the mean direction of gravity, all other DCT coefficients, the scalars,
    // and the matrices.
    private static final double UP_WEIGHT = 0.7;
    private static final double DCT_WEIGHT = 1;
    private static final double SIZE_WEIGHT = 0.15;
    private static final double PRODUCT_WEIGHT = 1.5;

    /** The mean square of the soft-normalised dynamic acceleration at which {@link #movement} is 0.5. */
    private static final double HALF_MOVING = 0.1;

    /** How many numbers each term has: 1, 3 or 9. */
    private static final int[] TERM_SIZES = Stream.of(
                    nCopies(2, 1),
                    nCopies(2 * COSINES, 3),
                    nCopies(4, 9), // accelerometer
                    nCopies(1, 1),
                    nCopies(COSINES, 3),
                    nCopies(4, 9)) // gyroscope
            .flatMap(List::stream)
            .mapToInt(size -> size)
            .toArray();

    static final int FULL_LENGTH = Arrays.stream(TERM_SIZES).sum();

    /** A cache of the DCT basis for each length of a series. The longest window, of 8 s, has 200 steps. */
    private static final Map<Integer, float[][]> WAVES = new ConcurrentHashMap<>();

    /** The position in {@code values} of the mean direction of gravity. */
    private static final int UP = 2;

    /** The position in {@code values} of the dynamic acceleration's outer product with itself. */
    private static final int ACCELERATION_SQUARED = UP + 6 * COSINES;

    /**
     * The signature of one node over the signal's span. There is none when the accelerometer lacks an axis, reads only
     * zeros, or has samples for no more than about half of the span.
     */
    static Optional<Signature> of(Signal signal, String accelerometer) {
        int count = (int) (signal.span().length() / STEP);
        float[][] measured = series(signal, accelerometer, count);
        double size = measured.length == 0 ? 0 : Math.sqrt(meanSquare(measured));
        if (size < 1e-6) {
            return Optional.empty();
        }
        double gravity = signal.axes(accelerometer).get(0).unit().equals("m/s^2") ? GRAVITY : size;
        float[][] up = new float[3][];
        float[][] rest = new float[3][count];
        float[][] slope = new float[3][count];
        for (int a = 0; a < 3; a++) {
            Vectors.scale(measured[a], (float) (1 / gravity));
            up[a] = new Channel("", "", 1, 0, measured[a])
                    .movingMean(GRAVITY_REACH)
                    .values();
            for (int i = 0; i < count; i++) {
                rest[a][i] = measured[a][i] - up[a][i];
                slope[a][i] = (float)
                        ((measured[a][Math.min(count - 1, i + 1)] - measured[a][Math.max(0, i - 1)]) / (2 * STEP));
            }
        }
        FloatArrayList values = new FloatArrayList(FULL_LENGTH);
        compress(up, 0.2);
        values.add(compress(rest, GENTLE_GRAVITIES));
        values.add(compress(slope, GENTLE_GRAVITIES_A_SECOND));
        addCosines(values, up, UP_WEIGHT);
        addCosines(values, rest, DCT_WEIGHT);
        Arrays.stream(up).forEach(axis -> {
            float mean = (float) Moments.of(axis).mean();
            for (int i = 0; i < count; i++) {
                axis[i] -= mean;
            }
        });
        addProducts(values, rest, List.of(rest, slope, up));
        addProducts(values, slope, List.<float[][]>of(slope));
        String gyroscope = Channel.nodeOf(accelerometer) + ".gyro";
        float[][] rate = series(signal, gyroscope, count);
        if (rate.length > 0 && signal.axes(gyroscope).get(0).unit().equals("rad/s")) {
            values.add(compress(rate, GENTLE_RADIANS_A_SECOND));
            addCosines(values, rate, DCT_WEIGHT);
            addProducts(values, rate, List.of(rate, rest, slope, up));
        }
        return Optional.of(new Signature(values.toFloatArray()));
    }

    /** A sensor's axes on an even grid, holding the last value through gaps; no axes when too much is missing. */
    private static float[][] series(Signal signal, String sensor, int count) {
        float[][] axes = signal.axes(sensor).stream()
                .map(axis -> axis.averaged(signal.span().start(), STEP, count))
                .toArray(float[][]::new);
        for (float[] axis : axes) {
            Moments present = Moments.of(axis);
            if (present.count() <= count / 2 + 1) {
                return new float[0][];
            }
            for (int i = 0; i < count; i++) {
                axis[i] = Float.isNaN(axis[i]) ? (i == 0 ? (float) present.mean() : axis[i - 1]) : axis[i];
            }
        }
        return axes;
    }

    private static double meanSquare(float[][] series) {
        return Arrays.stream(series)
                        .mapToDouble(axis -> Vectors.dot(axis, axis))
                        .sum()
                / series[0].length;
    }

    /**
     * Soft-normalises each vector v in place, to {@code v / sqrt(|v|^2 + gentle^2)}. Returns the signature's scalar
     * term for the series, from its RMS size before that.
     */
    private static float compress(float[][] series, double gentle) {
        double size = Math.sqrt(meanSquare(series)) / gentle;
        for (int i = 0; i < series[0].length; i++) {
            double square = series[0][i] * series[0][i] + series[1][i] * series[1][i] + series[2][i] * series[2][i];
            float factor = (float) (1 / Math.sqrt(square + gentle * gentle));
            for (float[] axis : series) {
                axis[i] *= factor;
            }
        }
        return (float) (SIZE_WEIGHT * StrictMath.log(size + 0.01));
    }

    private static void addCosines(FloatArrayList values, float[][] series, double meanWeight) {
        int count = series[0].length;
        float[][] waves = WAVES.computeIfAbsent(count, Signature::waves);
        for (int k = 0; k < COSINES; k++) {
            float[] wave = waves[k];
            for (float[] axis : series) {
                values.add(
                        (float) (Vectors.dot(axis, wave) / count * (k == 0 ? meanWeight : Math.sqrt(2) * DCT_WEIGHT)));
            }
        }
    }

    private static float[][] waves(int count) {
        float[][] waves = new float[COSINES][count];
        for (int k = 0; k < COSINES; k++) {
            for (int i = 0; i < count; i++) {
                waves[k][i] = (float) FastMath.cos(Math.PI * k * (i + 0.5) / count);
            }
        }
        return waves;
    }

    private static void addProducts(FloatArrayList values, float[][] series, List<float[][]> others) {
        for (float[][] other : others) {
            for (int a = 0; a < 9; a++) {
                values.add((float) (PRODUCT_WEIGHT * Vectors.dot(series[a / 3], other[a % 3]) / series[0].length));
            }
        }
    }

    /** How clearly the node moves: from 0 at rest, where only gravity shows the orientation, to 1 in clear movement. */
    double movement() {
        double square = trace(ACCELERATION_SQUARED) / PRODUCT_WEIGHT;
        return square * square / (square * square + HALF_MOVING * HALF_MOVING);
    }

    private float trace(int matrix) {
        return values[matrix] + values[matrix + 4] + values[matrix + 8];
    }

    /** The signature that the node would have given with its samples multiplied by the rotation. */
    Signature turned(double[][] rotation) {
        float[] turned = values.clone();
        for (int term = 0, at = 0; at < values.length; at += TERM_SIZES[term++]) {
            if (TERM_SIZES[term] == 3) {
                turn(rotation, turned, at, 1);
            } else if (TERM_SIZES[term] == 9) {
                for (int i = 0; i < 3; i++) {
                    turn(rotation, turned, at + 3 * i, 1);
                }
                for (int i = 0; i < 3; i++) {
                    turn(rotation, turned, at + i, 3);
                }
            }
        }
        return new Signature(turned);
    }

    private static void turn(double[][] rotation, float[] numbers, int at, int stride) {
        double x = numbers[at];
        double y = numbers[at + stride];
        double z = numbers[at + 2 * stride];
        for (int r = 0; r < 3; r++) {
            numbers[at + r * stride] = (float) (rotation[r][0] * x + rotation[r][1] * y + rotation[r][2] * z);
        }
    }

    /**
     * Adds the terms for one target to an objective of {@link Rotations}. Returns a constant such that, at every
     * rotation of this signature, the weighted squared distance to the target is that constant less the value of the
     * added terms.
     */
    double addObjective(float[] objective, Signature target, float weight) {
        float[] fixed = target.values;
        double constant = 0;
        for (int term = 0, at = 0; at < values.length; at += TERM_SIZES[term++]) {
            int size = TERM_SIZES[term];
            for (int i = at; i < at + size; i++) {
                constant += values[i] * values[i] + fixed[i] * fixed[i] - (size == 1 ? 2 * values[i] * fixed[i] : 0);
            }
            for (int a = 0; a < 9 && size == 3; a++) {
                objective[a] += 2 * weight * fixed[at + a / 3] * values[at + a % 3];
            }
            for (int a = 0; a < 9 && size == 9; a++) {
                for (int b = 0; b < 9; b++) {
                    objective[9 + 9 * a + b] +=
                            2 * weight * fixed[at + a / 3 * 3 + b / 3] * values[at + a % 3 * 3 + b % 3];
                }
            }
        }
        return weight * constant;
    }

    /**
     * Features that no rotation changes: each term's parts along and across the mean direction of gravity. The distance
     * between two such vectors approximates the least distance between the signatures over all rotations, and is far
     * cheaper to find.
     */
    float[] invariants() {
        float[] up = Vectors.normalise(Arrays.copyOfRange(values, UP, UP + 3));
        FloatArrayList parts = new FloatArrayList();
        for (int term = 0, at = 0; at < values.length; at += TERM_SIZES[term++]) {
            float[] own = Arrays.copyOfRange(values, at, at + TERM_SIZES[term]);
            double left = Vectors.dot(own, own);
            for (float part : own.length == 1
                    ? own
                    : own.length == 3 ? new float[] {(float) Vectors.dot(own, up)} : matrixParts(own, up)) {
                parts.add(part);
                left -= part * part;
            }
            parts.add((float) Math.sqrt(Math.max(0, left)));
        }
        return parts.toFloatArray();
    }

    /**
     * The invariants of a matrix under rotation about the vertical: its vertical-vertical entry, the trace and the
     * antisymmetric part of its horizontal block, and the norms of its two vertical-horizontal blocks.
     */
    private static float[] matrixParts(float[] m, float[] up) {
        float[] image = new float[3];
        float[] transposed = new float[3];
        for (int a = 0; a < 9; a++) {
            image[a / 3] += m[a] * up[a % 3];
            transposed[a % 3] += m[a] * up[a / 3];
        }
        double vertical = Vectors.dot(image, up);
        double twist = (m[5] - m[7]) * up[0] + (m[6] - m[2]) * up[1] + (m[1] - m[3]) * up[2];
        return new float[] {
            (float) vertical,
            (float) ((m[0] + m[4] + m[8] - vertical) / Math.sqrt(2)),
            (float) (twist / Math.sqrt(2)),
            (float) Math.sqrt(Math.max(0, Vectors.dot(image, image) - vertical * vertical)),
            (float) Math.sqrt(Math.max(0, Vectors.dot(transposed, transposed) - vertical * vertical))
        };
    }

    /** A copy of full length, with zeros for the terms of a missing gyroscope. */
    Signature padded() {
        return new Signature(Arrays.copyOf(values, FULL_LENGTH));
    }
}
