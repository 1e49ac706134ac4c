package org.motiondex.mining.template.spotting;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.motiondex.mining.math.Vectors;
import org.motiondex.mining.transcript.Transcriber;

/**
 * Computes the weighted sums of one {@link FrameScorer} over some frames. Scorers with the same hop share the counting
 * of n-grams, which is most of the work.
 *
 * <p>Features are summed at the index where their span starts, and each span's sum is shifted to its frame once at the
 * end. That is because the JIT compiler vectorises only loops whose arrays share one index.
 */
final class FrameScoring {
    /**
     * When specs are missing, a sum is divided by the fraction of the usual score that is present, but by no less than
     * this. Scaling up further would mostly magnify noise. The value was set by trial.
     */
    private static final float LEAST_PRESENT = 0.3f;

    private final FrameScorer scorer;
    private final Timescale timescale;
    private final int reach;
    private final float[][] scores;
    private final float[] evidence;

    /** The sums of the specs that have symbols in every frame. They need no mask, so they are shifted together. */
    private final SpanSums unbroken;

    private FrameScoring(FrameScorer scorer, Frames frames, int reach) {
        this.scorer = scorer;
        this.reach = reach;
        timescale = frames.timescale();
        scores = new float[FrameScorer.PARTS][frames.count()];
        evidence = new float[frames.count()];
        unbroken = new SpanSums();
    }

    /**
     * For each scorer, a row of scores for each part.
     *
     * @param frames each scorer's frames; all must have the same stretch and hop
     */
    static List<float[][]> of(List<FrameScorer> scorers, List<Frames> frames, Transcriber transcriber) {
        Frames widest = Collections.max(
                frames, Comparator.comparingInt(own -> own.timescale().reach()));
        List<FrameScoring> sums = IntStream.range(0, scorers.size())
                .mapToObj(s -> new FrameScoring(
                        scorers.get(s), frames.get(s), widest.timescale().reach()))
                .toList();
        SortedMap<Integer, List<Map.Entry<FrameScoring, FrameScorer.Terms>>> bySpec = new TreeMap<>();
        for (FrameScoring sum : sums) {
            sum.scorer.specs().stream()
                    .filter(terms -> widest.transcripts().has(terms.spec()))
                    .forEach(terms -> bySpec.computeIfAbsent(terms.spec(), spec -> new ArrayList<>())
                            .add(Map.entry(sum, terms)));
        }
        Roots roots = new Roots(widest.count() + 2 * widest.timescale().reach() + 1);
        FrameCounter counter = new FrameCounter(widest, transcriber);
        bySpec.forEach((spec, users) -> {
            BitSet wanted = new BitSet();
            for (Map.Entry<FrameScoring, FrameScorer.Terms> user : users) {
                for (int code : user.getValue().codes()) {
                    wanted.set(code);
                }
            }
            int[] codes = wanted.stream().toArray();
            roots.reset(codes, counter.count(spec, codes));
            users.forEach(user -> user.getKey().add(user.getValue(), roots));
        });
        return sums.stream().map(FrameScoring::finish).toList();
    }

    private void add(FrameScorer.Terms terms, Roots roots) {
        Vectors.add(evidence, terms.usualScore(), roots.present);
        if (roots.unbroken) {
            unbroken.add(terms, roots);
        } else {
            SpanSums own = new SpanSums();
            own.add(terms, roots);
            own.moveToFrames(frame -> roots.present[frame] > 0);
        }
    }

    private float[][] finish() {
        unbroken.moveToFrames(frame -> true);
        float whole = 1e-9f;
        for (FrameScorer.Terms terms : scorer.specs()) {
            whole += terms.usualScore();
        }
        for (int part = 0; part < scores.length; part++) {
            for (int f = 0; f < evidence.length; f++) {
                scores[part][f] =
                        scorer.intercepts()[part] + scores[part][f] / Math.max(LEAST_PRESENT, evidence[f] / whole);
            }
        }
        return scores;
    }

    /** Weighted sums of features, for each part and span, at the position where the span starts. */
    private final class SpanSums {
        private final float[][][] sums = new float[FrameScorer.PARTS][Timescale.SPANS][evidence.length + 2 * reach + 1];
        private final float[] centres = new float[FrameScorer.PARTS];

        void add(FrameScorer.Terms terms, Roots roots) {
            int[] features = terms.features();
            int[] rows = new int[features.length];
            float[][] weights = new float[FrameScorer.PARTS][features.length];
            for (int span = 0; span < Timescale.SPANS; span++) {
                int count = 0;
                for (int i = 0; i < features.length; i++) {
                    if (features[i] % Timescale.SPANS == span) {
                        rows[count] = roots.row(terms.codes()[features[i] / Timescale.SPANS], timescale.width(span));
                        for (int part = 0; part < FrameScorer.PARTS; part++) {
                            weights[part][count] = terms.weights()[part][i];
                            centres[part] += terms.weights()[part][i] * terms.centres()[i];
                        }
                        count++;
                    }
                }
                for (int part = 0; part < FrameScorer.PARTS; part++) {
                    Vectors.addRows(sums[part][span], roots.rows, rows, weights[part], 0, count, 0);
                }
            }
        }

        void moveToFrames(IntPredicate wanted) {
            float[] total = new float[evidence.length];
            float[] shifted = new float[evidence.length];
            for (int part = 0; part < FrameScorer.PARTS; part++) {
                Arrays.fill(total, -centres[part]);
                for (int span = 0; span < Timescale.SPANS; span++) {
                    System.arraycopy(sums[part][span], reach + timescale.from(span), shifted, 0, shifted.length);
                    Vectors.add(total, 1, shifted);
                }
                for (int f = 0; f < total.length; f++) {
                    scores[part][f] += wanted.test(f) ? total[f] : 0;
                }
            }
        }
    }

    /**
     * A cache of {@link FrameCounter.Counts#root} for one spec: a row for each n-gram and span width that was asked
     * for, with the value at every start.
     */
    private static final class Roots {
        private final int length;
        private final Int2IntMap known = new Int2IntOpenHashMap();
        private float[][] rows = new float[0][];
        private int[] codes = new int[0];
        private float[][] totals = new float[0][];
        private float[] present = new float[0];
        private boolean unbroken;

        Roots(int length) {
            this.length = length;
        }

        /** Switches to another spec. The arrays are reused, so that they stay in the processor's cache. */
        void reset(int[] sortedCodes, FrameCounter.Counts counts) {
            known.clear();
            codes = sortedCodes;
            totals = counts.totals();
            present = counts.present();
            unbroken = present[Vectors.lowest(present)] > 0;
        }

        int row(int code, int width) {
            int row = known.getOrDefault(code << 8 | width, known.size());
            if (row == known.size()) {
                known.put(code << 8 | width, row);
                if (row == rows.length) {
                    rows = Arrays.copyOf(rows, row + 1);
                    rows[row] = new float[length];
                }
                float[] own = totals[Arrays.binarySearch(codes, code)];
                System.arraycopy(own, width, rows[row], 0, length - width);
                takeRoots(rows[row], own, length - width, 1f / width);
            }
            return row;
        }

        private static void takeRoots(float[] upper, float[] lower, int count, float factor) {
            for (int i = 0; i < count; i++) {
                upper[i] = (float) Math.sqrt((upper[i] - lower[i]) * factor);
            }
        }
    }
}
