package org.motiondex.formats.reading;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.Arrays;
import java.util.function.DoublePredicate;
import org.motiondex.formats.draft.SpillBuffer;

/** The differences between consecutive time stamps, sorted. They are sampled in stretches from all over a feed. */
record StampDifferences(double[] sorted) {
    // About 65,000 steps in all. A rule of thumb that bounds memory and sorting time, and still gives stable quantiles.
    private static final int STRETCH = 4096;
    private static final int STRETCHES = 16;

    static StampDifferences of(SpillBuffer stamps) {
        DoubleArrayList steps = new DoubleArrayList();
        long stride = Math.max(STRETCH, stamps.size() / STRETCHES);
        for (long from = 1; from < stamps.size(); from += stride) {
            for (long i = from; i < Math.min(stamps.size(), from + STRETCH); i++) {
                steps.add(stamps.get(i) - stamps.get(i - 1));
            }
        }
        double[] sorted = steps.toDoubleArray();
        Arrays.sort(sorted);
        return new StampDifferences(sorted);
    }

    StampDifferences where(DoublePredicate kept) {
        double[] passed = new double[sorted.length];
        int count = 0;
        for (int i = 0; i < sorted.length; i++) {
            if (kept.test(sorted[i])) {
                passed[count++] = sorted[i];
            }
        }
        return new StampDifferences(Arrays.copyOf(passed, count));
    }

    int count() {
        return sorted.length;
    }

    /** NaN when there are no steps. */
    double quantile(double share) {
        return sorted.length == 0 ? Double.NaN : sorted[(int) (share * (sorted.length - 1))];
    }

    double mean() {
        return Arrays.stream(sorted).average().orElse(Double.NaN);
    }

    /** The median absolute step between unequal stamps, which also suits a file that runs backwards. */
    double usual() {
        return new StampDifferences(Arrays.stream(sorted)
                        .map(Math::abs)
                        .filter(step -> step > 0)
                        .sorted()
                        .toArray())
                .quantile(0.5);
    }
}
