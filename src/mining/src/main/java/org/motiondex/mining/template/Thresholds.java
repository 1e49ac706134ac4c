package org.motiondex.mining.template;

import it.unimi.dsi.fastutil.floats.FloatArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;

/** Learns α from the scores of held-out trials. */
final class Thresholds {
    private Thresholds() {}

    /**
     * The α with the best F-score, from {@code least} to {@code most} in steps of 0.01. A tie goes to the one nearest
     * to the preferred value.
     *
     * @param own the scores of the label's own trials
     * @param others the scores of all other trials
     */
    static double best(float[] own, float[] others, double least, double preferred, double most) {
        double best = preferred;
        double bestScore = 0;
        for (int step = (int) Math.round(least * 100); step <= most * 100; step++) {
            double alpha = step / 100.0;
            int found = reaching(own, alpha);
            double score =
                    2.0 * found / (own.length + found + reaching(others, alpha)) - 1e-6 * Math.abs(alpha - preferred);
            if (score > bestScore) {
                best = alpha;
                bestScore = score;
            }
        }
        return best;
    }

    private static int reaching(float[] shares, double alpha) {
        int count = 0;
        for (float share : shares) {
            count += share >= alpha - 1e-6 ? 1 : 0;
        }
        return count;
    }

    /** One label's scores for its own trials, or for all the other trials when {@code own} is false. */
    static float[] of(List<float[]> shares, IntList labels, int label, boolean own) {
        FloatArrayList picked = new FloatArrayList();
        for (int t = 0; t < shares.size(); t++) {
            if ((labels.getInt(t) == label) == own) {
                picked.add(shares.get(t)[label]);
            }
        }
        return picked.toFloatArray();
    }
}
