package org.motiondex.mining.papers;

import java.util.Arrays;
import org.motiondex.mining.math.Vectors;

/** The best threshold on one feature. Its gain is the information gain in bits times the number of rows. */
record ThresholdSplit(int feature, float threshold, double gain) {
    static ThresholdSplit best(FeatureMatrix rows, int[] members, int feature) {
        float[] values = FeatureMatrix.pick(rows.column(feature), members);
        int[] falling = Vectors.top(values, values.length);
        int[] below = counts(rows, members);
        int[] above = new int[below.length];
        double whole = entropy(below);
        ThresholdSplit best = new ThresholdSplit(feature, 0, 0);
        for (int i = 0; i + 1 < falling.length; i++) {
            above[rows.labels()[members[falling[i]]]]++;
            below[rows.labels()[members[falling[i]]]]--;
            double gain = values[falling[i + 1]] < values[falling[i]] ? whole - entropy(above) - entropy(below) : 0;
            best = gain > best.gain + 1e-9
                    ? new ThresholdSplit(feature, (values[falling[i + 1]] + values[falling[i]]) / 2, gain)
                    : best;
        }
        return best;
    }

    static int[] counts(FeatureMatrix rows, int[] members) {
        int[] counts = new int[rows.labelCount()];
        Arrays.stream(members).forEach(r -> counts[rows.labels()[r]]++);
        return counts;
    }

    private static double entropy(int[] counts) {
        double all = 0;
        double sum = 0;
        for (int count : counts) {
            all += count;
            sum += count == 0 ? 0 : count * Math.log(count);
        }
        return (all * Math.log(all) - sum) / Math.log(2);
    }
}
