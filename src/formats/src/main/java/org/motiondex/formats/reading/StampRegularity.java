package org.motiondex.formats.reading;

import org.motiondex.formats.draft.SpillBuffer;

/**
 * The sampling period and the regularity of a feed's sorted time stamps, in their own ticks.
 *
 * <p>The ratios and shares in this class are rules of thumb for telling jitter, bursts and lost samples apart. Tighter
 * ones report jitter as gaps, and looser ones miss short losses.
 *
 * @param period a first estimate of the time between samples
 * @param burst the time between bursts of rows that arrive together or share a stamp; else the period
 * @param regular whether nearly every step is a whole number of periods, so that a single lost sample can be detected
 */
record StampRegularity(double period, double burst, boolean regular) {
    /** The most rows that {@link #look} gives, which bounds the work for each suspected gap. */
    private static final int LONGEST_LOOK = 4096;

    /** Estimates the timing from a sample of the steps. The period is NaN when all stamps are equal. */
    static StampRegularity of(SpillBuffer stamps, double expectedPeriod) {
        StampDifferences all = StampDifferences.of(stamps);
        StampDifferences positive = all.where(step -> step > 0);
        if (positive.count() == 0) {
            return new StampRegularity(Double.NaN, Double.NaN, false);
        }
        // The longest 1.5% of the steps, and at least two, may be gaps. They must not set the limit.
        double longStep =
                positive.sorted()[Math.max(0, Math.min((int) (0.985 * positive.count()), positive.count() - 3))];
        double limit = 2.5 * longStep;
        double mean = all.where(step -> step <= limit).mean();
        double low = positive.quantile(0.25);
        double unit =
                positive.where(step -> step > 0.6 * low && step < 1.4 * low).mean();
        boolean multiples = all.where(step -> step > 0.5 * unit
                                && (step > 8 * unit || Math.abs(step / unit - Math.rint(step / unit)) < 0.3))
                        .count()
                >= 0.9 * all.count();
        boolean mostlyPresent =
                all.where(step -> step <= Math.min(limit, 2000 * unit)).mean() < 2 * unit
                        || all.where(step -> step > 1.5 * unit).count() < 3;
        boolean asStated = Math.abs(unit / expectedPeriod - 1) < 0.05;
        if (multiples && (asStated || (mostlyPresent && !isRounding(all, unit)))) {
            return new StampRegularity(unit, unit, true);
        }
        boolean bursts = all.where(step -> step < 0.35 * mean).count() > 0.4 * all.count();
        return new StampRegularity(
                mean,
                bursts ? positive.where(step -> step > mean && step <= limit).quantile(0.5) : mean,
                false);
    }

    /**
     * Whether the steps come from rounding, not from lost samples. Stamps 1.25 ms apart that are written in whole
     * milliseconds give many steps of 1 and of 2, and none of 3.
     */
    private static boolean isRounding(StampDifferences all, double unit) {
        double digits = Math.log10(unit);
        int doubles = all.where(step -> step > 1.5 * unit && step < 2.5 * unit).count();
        int triples = all.where(step -> step > 2.5 * unit && step < 3.5 * unit).count();
        return Math.abs(digits - Math.rint(digits)) < 1e-3
                && unit != 1e-2
                && doubles > 0.15 * all.count()
                && triples == 0;
    }

    boolean bursty() {
        return burst > 1.5 * period;
    }

    /** How far a stamp may be from its sample's true time. */
    double slack() {
        return regular ? period : Math.max(3 * period, 1.5 * burst);
    }

    /** How many rows to examine on each side of a suspected gap: enough to span a burst. */
    int look() {
        return regular ? 2 : (int) Math.min(LONGEST_LOOK, 4 + 2 * burst / period);
    }

    /**
     * Whether samples were lost before a row. One long step may be jitter, in which case the next stamps catch up.
     * After a real loss they do not: relative to an even grid, all later stamps are delayed against all earlier ones.
     */
    boolean lostBefore(SpillBuffer stamps, long row) {
        double step = stamps.get(row) - stamps.get(row - 1);
        if (step < (regular ? 1.5 * period : Math.max(3 * period, 1.5 * burst))) {
            return false;
        }
        double later = Double.POSITIVE_INFINITY;
        double earlier = Double.NEGATIVE_INFINITY;
        for (int j = 0; j < look(); j++) {
            later = row + j < stamps.size() ? Math.min(later, stamps.get(row + j) - j * period) : later;
            earlier = row - 1 - j >= 0 ? Math.max(earlier, stamps.get(row - 1 - j) + (j + 1) * period) : earlier;
        }
        return later - earlier > (regular || bursty() ? 0.5 : 2) * period || step > 4 * slack() + look() * period;
    }
}
