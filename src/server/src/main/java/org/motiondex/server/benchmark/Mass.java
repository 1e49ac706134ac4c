package org.motiondex.server.benchmark;

import org.motiondex.mining.signal.Moments;

/**
 * An exact baseline: the z-normalised distance of a query to every position, summed over the channels, by Mueen's
 * algorithm for similarity search (MASS). All that does not depend on the query is computed beforehand: the series'
 * moving standard deviations, and its spectra. Those are of pieces that fit the processor's cache, and two real pieces
 * share one complex transform.
 */
final class Mass {
    /** The length of a transform: a power of two, much longer than a query. Its two float arrays take 32 KiB. */
    private static final int SIZE = 4096;

    private static final Fourier FOURIER = new Fourier(SIZE);

    private final int length;
    private final int starts;

    /** By channel and pair of pieces, the real and the imaginary part. */
    private final float[][][][] spectra;

    private final float[][] inverseDeviations;

    /** Prepares a series, with a row for each channel, for queries of one length. */
    Mass(float[][] series, int length) {
        this.length = length;
        starts = Math.max(0, series[0].length - length + 1);
        spectra = new float[series.length][(starts + 2 * hop() - 1) / (2 * hop())][2][SIZE];
        inverseDeviations = new float[series.length][];
        for (int c = 0; c < series.length; c++) {
            for (int pair = 0; pair < spectra[c].length; pair++) {
                for (int p = 0; p < 2; p++) {
                    int from = Math.min(series[c].length, (2 * pair + p) * hop());
                    System.arraycopy(series[c], from, spectra[c][pair][p], 0, Math.min(SIZE, series[c].length - from));
                }
                FOURIER.forward(spectra[c][pair][0], spectra[c][pair][1]);
            }
            inverseDeviations[c] = inverseDeviations(series[c]);
        }
    }

    private int hop() {
        return SIZE - length + 1;
    }

    private float[] inverseDeviations(float[] series) {
        float[] inverses = new float[starts];
        double sum = 0;
        double squares = 0;
        for (int i = 0; i < series.length; i++) {
            sum += series[i];
            squares += (double) series[i] * series[i];
            int start = i - length + 1;
            if (start >= 0) {
                inverses[start] = (float) (1 / Math.sqrt(Math.abs(squares - sum * sum / length) / length + 1e-12));
                sum -= series[start];
                squares -= (double) series[start] * series[start];
            }
        }
        return inverses;
    }

    /** By channel, the spectrum of a query's z-scores in reverse. */
    static float[][][] spectrum(float[][] query) {
        float[][][] spectrum = new float[query.length][2][SIZE];
        for (int c = 0; c < query.length; c++) {
            Moments moments = Moments.of(query[c]);
            for (int i = 0; i < query[c].length; i++) {
                spectrum[c][0][query[c].length - 1 - i] =
                        (float) ((query[c][i] - moments.mean()) * moments.scale() / SIZE);
            }
            FOURIER.forward(spectrum[c][0], spectrum[c][1]);
        }
        return spectrum;
    }

    /** The squared distance at each start. */
    float[] distances(float[][][] query) {
        float[] distances = new float[starts];
        float[] products = new float[starts];
        float[][] pieces = new float[2][SIZE];
        for (int c = 0; c < spectra.length; c++) {
            for (int pair = 0; pair < spectra[c].length; pair++) {
                multiply(spectra[c][pair][0], spectra[c][pair][1], query[c][0], query[c][1], pieces[0], pieces[1]);
                FOURIER.backward(pieces[0], pieces[1]);
                for (int p = 0, start = 2 * pair * hop(); p < 2 && start < starts; p++, start += hop()) {
                    System.arraycopy(pieces[p], length - 1, products, start, Math.min(hop(), starts - start));
                }
            }
            addDistances(distances, products, inverseDeviations[c], length);
        }
        return distances;
    }

    private static void multiply(
            float[] re, float[] im, float[] otherRe, float[] otherIm, float[] intoRe, float[] intoIm) {
        for (int i = 0; i < SIZE; i++) {
            intoRe[i] = re[i] * otherRe[i] - im[i] * otherIm[i];
        }
        for (int i = 0; i < SIZE; i++) {
            intoIm[i] = re[i] * otherIm[i] + im[i] * otherRe[i];
        }
    }

    private static void addDistances(float[] distances, float[] products, float[] inverses, float length) {
        for (int i = 0; i < distances.length; i++) {
            distances[i] += 2 * (length - products[i] * inverses[i]);
        }
    }
}
