package org.motiondex.server.service;

/** Keeps the noise of binary fractions out of answers. */
public final class Rounding {
    private Rounding() {}

    /** To the microsecond. */
    public static double seconds(double value) {
        return Math.rint(value * 1e6) / 1e6;
    }

    /** To four decimals. */
    public static double score(double value) {
        return Math.rint(value * 1e4) / 1e4 + 0.0;
    }
}
