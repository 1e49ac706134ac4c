package org.motiondex.server.benchmark;

import java.util.Arrays;
import org.motiondex.mining.signal.Moments;

/**
 * An exact baseline: the z-normalised distance of a query to every position, summed over the channels, by Mueen's
 * algorithm for similarity search. It works in pieces that fit the cache, and puts two pieces in each complex transform.
 */
final class Mass {
    private static final int SIZE = 4096;
    private final Fourier fourier = new Fourier(SIZE);
    private final int length;
    private final float[][] real;
    private final float[][] imaginary;

    /** The query has a row for each channel. */
    Mass(float[][] query) {
        length = query[0].length;
        real = new float[query.length][SIZE];
        imaginary = new float[query.length][SIZE];
        for (int c = 0; c < query.length; c++) {
            Moments moments = Moments.of(query[c]);
            for (int i = 0; i < length; i++) {
                real[c][length - 1 - i] = (float) ((query[c][i] - moments.mean()) * moments.scale() / SIZE);
            }
            fourier.forward(real[c], imaginary[c]);
        }
    }

    /** The squared distance at each start. */
    float[] distances(float[][] series) {
        float[] distances = new float[Math.max(0, series[0].length - length + 1)];
        float[] products = new float[distances.length];
        for (int c = 0; c < series.length; c++) {
            correlate(c, series[c], products);
            addDistances(series[c], products, distances);
        }
        return distances;
    }

    private void correlate(int channel, float[] series, float[] products) {
        int hop = SIZE - length + 1;
        float[][] pieces = new float[2][SIZE];
        for (int start = 0; start < products.length; start += 2 * hop) {
            for (int p = 0; p < 2; p++) {
                int from = Math.min(series.length, start + p * hop);
                Arrays.fill(pieces[p], 0);
                System.arraycopy(series, from, pieces[p], 0, Math.min(SIZE, series.length - from));
            }
            fourier.forward(pieces[0], pieces[1]);
            multiply(pieces[0], pieces[1], real[channel], imaginary[channel]);
            fourier.backward(pieces[0], pieces[1]);
            for (int p = 0; p < 2 && start + p * hop < products.length; p++) {
                System.arraycopy(
                        pieces[p],
                        length - 1,
                        products,
                        start + p * hop,
                        Math.min(hop, products.length - start - p * hop));
            }
        }
    }

    private static void multiply(float[] re, float[] im, float[] otherRe, float[] otherIm) {
        for (int i = 0; i < SIZE; i++) {
            float product = re[i] * otherRe[i] - im[i] * otherIm[i];
            im[i] = re[i] * otherIm[i] + im[i] * otherRe[i];
            re[i] = product;
        }
    }

    private void addDistances(float[] series, float[] products, float[] distances) {
        double sum = 0;
        double squares = 0;
        double share = 1.0 / length;
        for (int i = 0; i < series.length; i++) {
            sum += series[i];
            squares += (double) series[i] * series[i];
            int start = i - length + 1;
            if (start >= 0) {
                float deviation = (float) Math.sqrt((float) Math.abs((squares - sum * sum * share) * share) + 1e-12f);
                distances[start] += 2 * (length - products[start] / deviation);
                sum -= series[start];
                squares -= (double) series[start] * series[start];
            }
        }
    }
}
