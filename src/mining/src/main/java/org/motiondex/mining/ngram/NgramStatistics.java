package org.motiondex.mining.ngram;

import java.util.List;
import java.util.function.IntUnaryOperator;
import org.motiondex.mining.transcript.Transcripts;

/** How often each possible n-gram of one spec occurs in a set of trials, and under which labels. */
public final class NgramStatistics {
    /**
     * Added to a word's standard deviation, so that a word that hardly varies gets no huge factor. It was set by trial,
     * with the scores in docs/measurements.md in view, not by a systematic search.
     */
    private static final double DEVIATION_FLOOR = 0.02;

    private final int[][] holdingByLabel;
    private final int[] labelled;
    private final int[] holding;
    private final float[] sums;
    private final float[] squares;
    private int all;

    /** Counts over the trials that have the spec. Each trial's label is a number below {@code labels}. */
    public NgramStatistics(NgramSpace space, int spec, List<Transcripts> trials, IntUnaryOperator labelOf, int labels) {
        holdingByLabel = new int[labels][space.size()];
        labelled = new int[labels];
        holding = new int[space.size()];
        sums = new float[space.size()];
        squares = new float[space.size()];
        float[] shares = new float[space.size()];
        for (int t = 0; t < trials.size(); t++) {
            byte[] symbols = trials.get(t).symbols()[spec];
            if (symbols.length > 0) {
                space.count(symbols, 0, symbols.length, shares);
                add(shares, labelOf.applyAsInt(t));
            }
        }
    }

    private void add(float[] shares, int label) {
        all++;
        labelled[label]++;
        for (int i = 0; i < shares.length; i++) {
            if (shares[i] > 0) {
                holdingByLabel[label][i]++;
                holding[i]++;
                sums[i] += (float) Math.sqrt(shares[i]);
                squares[i] += shares[i];
            }
        }
    }

    public int holding(int number) {
        return holding[number];
    }

    public float gain(int number, int label) {
        return InformationGain.of(holdingByLabel[label][number], holding[number], labelled[label], all);
    }

    public boolean isPositivelyAssociated(int number, int label) {
        return InformationGain.isPositivelyAssociated(
                holdingByLabel[label][number], holding[number], labelled[label], all);
    }

    public float variance(int number) {
        return all == 0 ? 0 : squares[number] / all - sums[number] * sums[number] / all / all;
    }

    /**
     * The given n-grams as words of a {@link BagOfNgrams}, each divided by a power of its standard deviation.
     *
     * @param scalingPower that power: 0 leaves the values unscaled, and 1 gives all words about the same variance
     */
    public BagOfNgrams.Words words(int[] numbers, double scalingPower) {
        float[] factors = new float[numbers.length];
        float[] mean = new float[numbers.length];
        for (int i = 0; i < numbers.length; i++) {
            factors[i] =
                    (float) Math.pow(Math.sqrt(Math.max(0, variance(numbers[i]))) + DEVIATION_FLOOR, -scalingPower);
            mean[i] = factors[i] * sums[numbers[i]] / all;
        }
        return new BagOfNgrams.Words(numbers, factors, mean);
    }
}
