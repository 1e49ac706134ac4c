package org.motiondex.mining.ngram.sketch;

import org.motiondex.mining.math.Vectors;

/** The stored form of a sketch: a unit vector, quantized to a signed byte for each component. */
public final class Sketch {
    /** The dimension of a sketch, and so its size in bytes. Stored models and indexes depend on it. */
    public static final int COMPONENTS = 64;

    /**
     * The factor by which a unit vector is scaled before rounding. A component beyond 127/160, about 0.79, is clipped.
     * Stored sketches depend on it.
     */
    private static final float LENGTH = 160;

    private Sketch() {}

    /** Normalises a vector in place, and quantizes it. */
    static byte[] pack(float[] vector) {
        Vectors.normalise(vector);
        byte[] packed = new byte[vector.length];
        for (int i = 0; i < packed.length; i++) {
            packed[i] = (byte) Math.max(-127, Math.min(127, Math.round(vector[i] * LENGTH)));
        }
        return packed;
    }

    static float[] unpack(byte[] sketch) {
        float[] vector = new float[sketch.length];
        for (int i = 0; i < vector.length; i++) {
            vector[i] = sketch[i] / LENGTH;
        }
        return vector;
    }

    /**
     * The cosine, using the sketches' actual lengths. Packing clips and so shortens a sketch with one dominant
     * component, as is common in a tiny collection. Two equal sketches of that kind score under 1 by {@link #cosine},
     * and 1 by this.
     */
    public static double exactCosine(byte[] a, byte[] b) {
        return cosine(a, b) / Math.sqrt(Math.max(1e-9, cosine(a, a) * cosine(b, b)));
    }

    /** The cosine if both sketches have unit length, as nearly all do. */
    public static float cosine(byte[] a, byte[] b) {
        return cosine(product(a, b));
    }

    /** The dot product. */
    public static int product(byte[] a, byte[] b) {
        int sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    /** The dot product that two sketches have at a cosine. */
    public static double productAt(double cosine) {
        return cosine * LENGTH * LENGTH;
    }

    /** The cosine that a dot product of two sketches stands for. */
    public static float cosine(int product) {
        return product * (1 / (LENGTH * LENGTH));
    }
}
