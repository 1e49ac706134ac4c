package org.motiondex.formats.input;

/**
 * Limits on a file, which bound the memory, disk space and time that a damaged or hostile one can take. They are round
 * numbers, well above what a week of nine axes at 100 Hz needs.
 */
public final class Limits {
    public static final long FILE_BYTES = 16L << 30;
    public static final long UNPACKED_BYTES = 64L << 30;

    /** An archive may unpack to this many times its own size, plus {@link #UNPACKED_BUDGET}. */
    public static final int PACKING_RATIO = 400;

    public static final long UNPACKED_BUDGET = 64L << 20;
    public static final int MEMBERS = 1000;
    public static final int NESTED_ARCHIVES = 3;
    public static final int JSON_DEPTH = 32;
    public static final int LINE_BYTES = 1 << 20;
    public static final int CHANNELS = 1024;

    /** Beside its channels, a table may have columns of times and others that are skipped. */
    public static final int COLUMNS = 4 * CHANNELS;

    public static final int LABELS = 100_000;
    public static final int GAPS = 1_000_000;
    public static final double SECONDS = 400 * 86_400.0;
    public static final double LOWEST_RATE_HZ = 1e-4;
    public static final double HIGHEST_RATE_HZ = 100_000;

    private Limits() {}
}
