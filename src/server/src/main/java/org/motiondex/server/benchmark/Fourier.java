package org.motiondex.server.benchmark;

/**
 * An in-place radix-2 FFT for convolution. The spectrum stays in bit-reversed order, and the inverse is not scaled.
 * That avoids the reordering and copying of Commons Math's transform, so the baseline is not needlessly slow.
 */
final class Fourier {
    /**
     * The twiddle factors. A stage whose butterflies span {@code half} elements has its factors from index {@code half}
     * on.
     */
    private final float[] cosines;

    private final float[] sines;

    Fourier(int size) {
        cosines = new float[size];
        sines = new float[size];
        for (int i = 1; i < size; i++) {
            int half = Integer.highestOneBit(i);
            cosines[i] = (float) Math.cos(Math.PI * (i - half) / half);
            sines[i] = (float) -Math.sin(Math.PI * (i - half) / half);
        }
    }

    void forward(float[] re, float[] im) {
        for (int half = re.length / 2; half >= 1; half /= 2) {
            for (int k = 0; k < half; k++) {
                float cosine = cosines[half + k];
                float sine = sines[half + k];
                for (int a = k; a < re.length; a += 2 * half) {
                    float x = re[a] - re[a + half];
                    float y = im[a] - im[a + half];
                    re[a] += re[a + half];
                    im[a] += im[a + half];
                    re[a + half] = x * cosine - y * sine;
                    im[a + half] = x * sine + y * cosine;
                }
            }
        }
    }

    void backward(float[] re, float[] im) {
        for (int half = 1; half < re.length; half *= 2) {
            for (int k = 0; k < half; k++) {
                float cosine = cosines[half + k];
                float sine = sines[half + k];
                for (int a = k; a < re.length; a += 2 * half) {
                    float x = re[a + half] * cosine + im[a + half] * sine;
                    float y = im[a + half] * cosine - re[a + half] * sine;
                    re[a + half] = re[a] - x;
                    im[a + half] = im[a] - y;
                    re[a] += x;
                    im[a] += y;
                }
            }
        }
    }
}
