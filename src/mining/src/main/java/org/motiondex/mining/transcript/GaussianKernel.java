package org.motiondex.mining.transcript;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Polyphase filters that give the Gaussian-smoothed level, slope and curvature at any point between two samples. Slope
 * and curvature take the smoothing scale as their unit of time, so they are the same at every sampling rate.
 */
record GaussianKernel(int radius, float[][] level, float[][] slope, float[][] curvature) {
    /** Filters for each sampling interval: a position is rounded to a sixteenth of a sample. */
    static final int PHASES = 16;

    /**
     * The least standard deviation of the Gaussian, in samples, so that enough of them have weight to fit a parabola.
     */
    private static final double LEAST_SAMPLES = 0.6;

    /** Bounds the cache's memory, since each pair of scale and sampling rate has its own kernel. */
    private static final int MOST_CACHED = 256;

    private static final Map<Double, GaussianKernel> CACHE = new ConcurrentHashMap<>();

    /** The kernel for a scale that is given in samples. */
    static GaussianKernel of(double scale) {
        if (CACHE.size() > MOST_CACHED) {
            CACHE.clear();
        }
        return CACHE.computeIfAbsent(scale, GaussianKernel::build);
    }

    private static GaussianKernel build(double scale) {
        double deviation = Math.max(scale, LEAST_SAMPLES);
        int radius = (int) (3 * deviation) + 2;
        int taps = 2 * radius;
        GaussianKernel kernel =
                new GaussianKernel(radius, new float[PHASES][taps], new float[PHASES][taps], new float[PHASES][taps]);
        for (int phase = 0; phase < PHASES; phase++) {
            double[] distance = new double[taps];
            double[] weight = new double[taps];
            for (int i = 0; i < taps; i++) {
                distance[i] = (i - radius + 1 - (double) phase / PHASES) / scale;
                weight[i] = StrictMath.exp(-0.5 * StrictMath.pow(distance[i] * scale / deviation, 2));
            }
            kernel.fill(phase, distance, weight);
        }
        return kernel;
    }

    /** Fits a parabola by weighted least squares, so that a constant has no slope and a line no curvature. */
    private void fill(int phase, double[] distance, double[] weight) {
        double total = Arrays.stream(weight).sum();
        Arrays.setAll(weight, i -> weight[i] / total);
        double centre = mean(weight, i -> distance[i]);
        double[] line = Arrays.stream(distance).map(d -> d - centre).toArray();
        double variance = mean(weight, i -> line[i] * line[i]);
        double skew = mean(weight, i -> line[i] * line[i] * line[i]) / variance;
        double[] bend =
                Arrays.stream(line).map(d -> d * d - skew * d - variance).toArray();
        double bendVariance = mean(weight, i -> bend[i] * bend[i]);
        for (int i = 0; i < weight.length; i++) {
            level[phase][i] = (float) weight[i];
            slope[phase][i] = (float) (weight[i] * line[i] / variance);
            curvature[phase][i] = (float) (2 * weight[i] * bend[i] / bendVariance);
        }
    }

    private static double mean(double[] weight, IntToDoubleFunction value) {
        return IntStream.range(0, weight.length)
                .mapToDouble(i -> weight[i] * value.applyAsDouble(i))
                .sum();
    }
}
