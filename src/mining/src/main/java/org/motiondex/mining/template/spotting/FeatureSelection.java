package org.motiondex.mining.template.spotting;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.motiondex.mining.math.Vectors;
import org.motiondex.mining.ngram.InformationGain;
import org.motiondex.mining.ngram.WindowNgrams;
import org.motiondex.mining.signal.Interval;
import org.motiondex.mining.transcript.Transcriber;
import org.motiondex.mining.transcript.TranscriptSpec;

/**
 * Chooses a label's features by information gain. The candidates are every primitive and each spec's most informative
 * pairs of primitives, in each of the five spans of a {@link Timescale}.
 *
 * <p>A feature's gain is that of a decision stump. Its threshold lies halfway between the feature's mean over the
 * negative frames and its mean over the positive ones, or over the part of the label that differs most. The gain is
 * measured for the whole label and for each of its three parts, and the best counts.
 *
 * <p>The constants were set by trial on the continuous data sets of docs/measurements.md, not by a systematic search.
 */
final class FeatureSelection {
    /** How many pairs of each spec become candidates. */
    private static final int PAIRS_PER_SPEC = 4;

    /** A gain for one part of the label is multiplied by this before it is compared with the gain for the whole. */
    private static final float PART_SHARE = 0.8f;

    /** How many features are kept. Twice as many add under 0.01 to the F-score on those sets, and double the time. */
    private static final int FEATURES = 800;

    /**
     * One n-gram of one spec in one span.
     *
     * @param code the n-gram, as in {@link FrameCounter#count}
     * @param centre its mean over the negative frames
     * @param lift its mean over the positive frames, minus the centre
     * @param values its value at each row of the sample, minus the centre; 0 where the spec is missing
     */
    record Feature(int spec, int code, int span, float centre, float lift, float gain, float[] values) {}

    private FeatureSelection() {}

    /** The best features in the allowed spans, sorted by spec, code and span. */
    static List<Feature> of(FrameSample sample, Transcriber transcriber, IntPredicate spans) {
        Comparator<Feature> order = Comparator.comparingInt(Feature::spec)
                .thenComparingInt(Feature::code)
                .thenComparingInt(Feature::span);
        Comparator<Feature> worstFirst =
                Comparator.comparingDouble(Feature::gain).thenComparing(order);
        PriorityQueue<Feature> best = new PriorityQueue<>(worstFirst);
        IntStream.range(0, transcriber.specs().size())
                .parallel()
                .filter(spec -> WindowNgrams.uses(transcriber.specs().get(spec)))
                .mapToObj(spec -> candidates(sample, transcriber, spec, spans))
                .forEach(candidates -> {
                    synchronized (best) {
                        best.addAll(candidates);
                        while (best.size() > FEATURES) {
                            best.remove();
                        }
                    }
                });
        return best.stream().sorted(order).toList();
    }

    private static List<Feature> candidates(FrameSample sample, Transcriber transcriber, int spec, IntPredicate spans) {
        int radix = transcriber.radix();
        int[] codes = IntStream.concat(
                        IntStream.range(0, radix),
                        Arrays.stream(informativePairs(sample, transcriber, spec))
                                .map(pair -> radix + pair))
                .toArray();
        List<FrameSample.Row> rows = sample.rows();
        float[][] values = new float[codes.length * Timescale.SPANS][rows.size()];
        // The class of a row: 0 to 2 for a part of the label, 3 for a negative, and 4 when the spec is missing.
        int[] classes = new int[rows.size()];
        for (int r = 0; r < rows.size(); ) {
            int clip = rows.get(r).clip();
            Frames frames = sample.clips().get(clip).frames();
            FrameCounter.Counts counts = new FrameCounter(frames, transcriber).count(spec, codes);
            for (; r < rows.size() && rows.get(r).clip() == clip; r++) {
                FrameSample.Row row = rows.get(r);
                classes[r] = counts.present()[row.frame()] == 0 ? 4 : row.isPositive() ? row.part() : 3;
                for (int span = 0; span < Timescale.SPANS; span++) {
                    int from = row.frame() + frames.timescale().from(span);
                    int width = frames.timescale().width(span);
                    for (int i = 0; i < codes.length; i++) {
                        values[i * Timescale.SPANS + span][r] = counts.root(i, from, width);
                    }
                }
            }
        }
        int[][] members = IntStream.range(0, 5)
                .mapToObj(c -> IntStream.range(0, classes.length)
                        .filter(r -> classes[r] == c)
                        .toArray())
                .toArray(int[][]::new);
        return IntStream.range(0, values.length)
                .filter(i -> spans.test(i % Timescale.SPANS))
                .mapToObj(i -> feature(spec, codes[i / Timescale.SPANS], i % Timescale.SPANS, values[i], members))
                .filter(feature -> feature.gain > 0)
                .toList();
    }

    private static Feature feature(int spec, int code, int span, float[] values, int[][] members) {
        double[] sums = new double[4];
        for (int c = 0; c < sums.length; c++) {
            for (int row : members[c]) {
                sums[c] += values[row];
            }
        }
        int positives = members[0].length + members[1].length + members[2].length;
        int negatives = members[3].length;
        float centre = (float) (sums[3] / Math.max(1, negatives));
        float mean = (float) ((sums[0] + sums[1] + sums[2]) / Math.max(1, positives));
        double furthest = mean;
        for (int part = 0; part < FrameScorer.PARTS; part++) {
            double own = members[part].length == 0 ? mean : sums[part] / members[part].length;
            furthest = Math.abs(own - centre) > Math.abs(furthest - centre) ? own : furthest;
        }
        float split = (float) (centre + furthest) / 2;
        int[] above = new int[4];
        for (int c = 0; c < above.length; c++) {
            for (int row : members[c]) {
                above[c] += Float.floatToRawIntBits(split - values[row]) >>> 31;
            }
        }
        int all = above[0] + above[1] + above[2];
        float gain = balancedGain(all, positives, above[3], negatives);
        for (int part = 0; part < FrameScorer.PARTS; part++) {
            gain = Math.max(gain, PART_SHARE * balancedGain(above[part], members[part].length, above[3], negatives));
        }
        for (int r = 0; r < values.length; r++) {
            values[r] -= centre;
        }
        Arrays.stream(members[4]).forEach(row -> values[row] = 0);
        return new Feature(spec, code, span, centre, mean - centre, gain, values);
    }

    /** The information gain with both classes rescaled to one size, so that class imbalance does not affect it. */
    static float balancedGain(int positivesAbove, int positives, int negativesAbove, int negatives) {
        int each = 1000;
        if (positives == 0) {
            return 0;
        }
        int both = Math.round((float) each * positivesAbove / (positives + 1));
        return InformationGain.of(
                both, both + Math.round((float) each * negativesAbove / (negatives + 1)), each, 2 * each);
    }

    /** The codes of the pairs with the highest information gain, among those that are commoner inside the label. */
    private static int[] informativePairs(FrameSample sample, Transcriber transcriber, int spec) {
        int radix = transcriber.radix();
        int[][] counts = new int[2][radix * radix + 1];
        TranscriptSpec own = transcriber.specs().get(spec);
        for (FrameSample.Row row : sample.rows()) {
            Frames frames = sample.clips().get(row.clip()).frames();
            byte[] symbols = frames.transcripts().symbols()[spec];
            long origin = own.symbolAt(frames.transcripts().span().start());
            Interval time = frames.interval(row.frame(), row.frame() + 1);
            long end = Math.min(symbols.length - Frames.PAIR.reach(), own.symbolAt(time.end()) - origin);
            for (int i = (int) Math.max(0, own.symbolAt(time.start()) - origin); i < end; i++) {
                counts[row.isPositive() ? 1 : 0][1 + (int) Frames.PAIR.code(symbols, i, radix)]++;
            }
        }
        int negatives = Arrays.stream(counts[0]).sum();
        int positives = Arrays.stream(counts[1]).sum();
        float[] gains = new float[radix * radix];
        for (int pair = 0; pair < gains.length; pair++) {
            int both = counts[1][pair + 1];
            // Skip a pair of equal primitives, which says little more than the single primitive.
            boolean marks = pair / radix != pair % radix
                    && InformationGain.isPositivelyAssociated(
                            both, both + counts[0][pair + 1], positives, positives + negatives);
            gains[pair] = marks ? balancedGain(both, positives, counts[0][pair + 1], negatives) : 0;
        }
        return Arrays.stream(Vectors.top(gains, PAIRS_PER_SPEC))
                .filter(pair -> gains[pair] > 0)
                .toArray();
    }
}
