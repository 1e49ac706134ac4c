package org.motiondex.mining.ngram;

/** How much an n-gram's presence says about whether a trial has one label, against all the others. */
public final class InformationGain {
    private InformationGain() {}

    /**
     * The gain in bits.
     *
     * @param both trials that have the label and hold the n-gram
     * @param holding trials that hold the n-gram
     * @param labelled trials that have the label
     * @param all all trials
     */
    public static float of(int both, int holding, int labelled, int all) {
        double left = entropy(both, holding) + entropy(labelled - both, all - holding);
        return all == 0 ? 0 : (float) Math.max(0, (entropy(labelled, all) - left) / (all * Math.log(2)));
    }

    /** Whether the n-gram is commoner with the label than without it. A high gain may also come from its absence. */
    public static boolean isPositivelyAssociated(int both, int holding, int labelled, int all) {
        return both > 0 && (labelled == all || (long) both * all > (long) holding * labelled);
    }

    /** The entropy, in nats, of a split of {@code all} items into {@code some} and the rest, times {@code all}. */
    private static double entropy(int some, int all) {
        return some == 0 || some == all
                ? 0
                : all * Math.log(all) - some * Math.log(some) - (all - some) * Math.log(all - some);
    }
}
