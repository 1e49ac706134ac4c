package org.motiondex.server.service;

/** Rounds numbers for answers, so that they show no floating-point noise such as 0.30000000000000004. */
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
