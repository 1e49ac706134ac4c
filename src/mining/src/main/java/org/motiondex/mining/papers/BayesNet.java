package org.motiondex.mining.papers;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.motiondex.mining.codec.Encoder;
import org.motiondex.mining.math.Vectors;

/**
 * Tree-augmented naive Bayes (Friedman, Geiger and Goldszmidt, 1997), which Smile lacks. Its plain naive Bayes is
 * less accurate on density maps. Each feature is cut at its quartiles, and depends on the label and on one other feature,
 * its parent. The root of that tree is recorded as its own parent, and depends on the label alone.
 *
 * @param tables for each feature, the logarithm of its bin's probability by label, parent's bin and bin
 */
record BayesNet(float[][] cuts, int[] parents, float[] priors, float[][] tables) implements Classifier {
    static final String KIND = "bayes-net";

    // Rules of thumb: few bins, because a label has few trials, and Jeffreys' prior for the counts.
    private static final int BINS = 4;
    private static final double PRIOR_COUNT = 0.5;

    static BayesNet fit(FeatureMatrix rows) {
        float[][] cuts = new float[rows.width()][];
        int[][] bins = new int[rows.width()][];
        for (int f = 0; f < cuts.length; f++) {
            float[] column = rows.column(f);
            float[] sorted = column.clone();
            Arrays.sort(sorted);
            float[] own = FeatureMatrix.pick(
                    sorted,
                    IntStream.range(1, BINS)
                            .map(b -> b * (sorted.length - 1) / BINS)
                            .toArray());
            cuts[f] = own;
            bins[f] = IntStream.range(0, column.length)
                    .map(r -> bin(own, column[r]))
                    .toArray();
        }
        int[] parents = parents(bins, rows);
        float[][] tables = new float[cuts.length][rows.labelCount() * BINS * BINS];
        for (int f = 0; f < tables.length; f++) {
            int[] counts = counts(parents[f] == f ? new int[rows.count()] : bins[parents[f]], bins[f], rows);
            for (int cell = 0; cell < counts.length; cell++) {
                tables[f][cell] = (float) Math.log((counts[cell] + PRIOR_COUNT)
                        / (Arrays.stream(counts, cell / BINS * BINS, cell / BINS * BINS + BINS)
                                        .sum()
                                + BINS * PRIOR_COUNT));
            }
        }
        return new BayesNet(
                cuts,
                parents,
                FeatureMatrix.floats(IntStream.range(0, rows.labelCount())
                        .mapToDouble(label -> Math.log((double) Arrays.stream(rows.labels())
                                .filter(l -> l == label)
                                .count()))
                        .toArray()),
                tables);
    }

    private static int bin(float[] cuts, float value) {
        int bin = 0;
        for (float cut : cuts) {
            bin += value > cut ? 1 : 0;
        }
        return bin;
    }

    private static int[] counts(int[] parent, int[] child, FeatureMatrix rows) {
        int[] counts = new int[rows.labelCount() * BINS * BINS];
        for (int r = 0; r < child.length; r++) {
            counts[(rows.labels()[r] * BINS + parent[r]) * BINS + child[r]]++;
        }
        return counts;
    }

    /** The maximum spanning tree by conditional mutual information given the label, by Prim's algorithm. */
    private static int[] parents(int[][] bins, FeatureMatrix rows) {
        int[] parents = new int[bins.length];
        float[] best = new float[bins.length];
        for (int joined = 0, added = 0; joined < bins.length; joined++, added = Vectors.highest(best)) {
            best[added] = -1;
            for (int f = 0; f < bins.length; f++) {
                float information = best[f] < 0 ? -1 : information(counts(bins[added], bins[f], rows));
                if (information > best[f]) {
                    best[f] = information;
                    parents[f] = added;
                }
            }
        }
        return parents;
    }

    private static float information(int[] counts) {
        double sum = 0;
        for (int from = 0; from < counts.length; from += BINS * BINS) {
            double[] across = new double[BINS];
            double[] down = new double[BINS];
            double all = 0;
            for (int cell = 0; cell < BINS * BINS; cell++) {
                across[cell / BINS] += counts[from + cell];
                down[cell % BINS] += counts[from + cell];
                all += counts[from + cell];
            }
            for (int cell = 0; cell < BINS * BINS; cell++) {
                int count = counts[from + cell];
                sum += count == 0 ? 0 : count * Math.log(count * all / (across[cell / BINS] * down[cell % BINS]));
            }
        }
        return (float) sum;
    }

    @Override
    public float[] probabilities(float[] features) {
        double[] logs = FeatureMatrix.doubles(priors);
        for (int f = 0; f < features.length; f++) {
            int cell = (parents[f] == f ? 0 : bin(cuts[parents[f]], features[parents[f]])) * BINS
                    + bin(cuts[f], features[f]);
            for (int label = 0; label < logs.length; label++) {
                logs[label] += tables[f][label * BINS * BINS + cell];
            }
        }
        return FeatureMatrix.floats(Classifier.softmax(logs));
    }

    @Override
    public void write(Encoder out) {
        out.text(KIND);
        out.matrix(cuts);
        out.integers(parents);
        out.floats(priors);
        out.matrix(tables);
    }
}
