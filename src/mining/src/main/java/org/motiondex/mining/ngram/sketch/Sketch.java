package org.motiondex.mining.ngram.sketch;

import org.motiondex.mining.math.Vectors;

/** A sketch as it is kept: a unit vector in a byte for each component. */
public final class Sketch {
    public static final int COMPONENTS = 64;
    private static final float LENGTH = 160;

    private Sketch() {}

    /** Packs a vector's direction. */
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
     * The cosine by the sketches' own lengths. Packing clips a sketch that has one strong component, as those of a tiny
     * collection do, so by {@link #cosine} two equal ones can score under 1.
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
