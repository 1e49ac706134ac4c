package org.motiondex.mining.template.spotting;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ToIntFunction;
import org.motiondex.mining.math.Vectors;

/**
 * The weighted frames that one fit learns from, in the order of their clips. It is a stratified sample: each kind of
 * frame has its own budget of rows, so that a rare label is not swamped by negatives. The weights then set how much
 * each kind counts.
 *
 * <p>The constants were set by trial on the continuous data sets of docs/measurements.md, not by a systematic search.
 */
record FrameSample(List<FrameLabels> clips, List<Row> rows) {
    /**
     * Hard-negative mining: a negative frame is drawn with a weight of its previous score squared, plus this. The
     * constant gives easy negatives a chance too.
     */
    private static final double EASY = 0.02;

    /** The most rows of each kind, which bounds the time of a fit. Frames of a rival label count as {@code NONE}. */
    private static final Map<FrameLabels.Kind, Integer> BUDGETS = Map.of(
            FrameLabels.Kind.EXAMPLE, 1200,
            FrameLabels.Kind.PSEUDO_POSITIVE, 600,
            FrameLabels.Kind.BESIDE, 600,
            FrameLabels.Kind.REJECTED, 500,
            FrameLabels.Kind.NONE, 1800,
            FrameLabels.Kind.UNLABELLED, 1500);

    /** The fraction of the total weight that the positive frames get. */
    private static final double POSITIVE_SHARE = 0.3;

    /** The most that all presumed frames weigh together, as a multiple of all the examples' frames. */
    private static final double PSEUDO_POSITIVE_SHARE = 1;

    /**
     * An example frame's weight is divided by its wearer's number of example rows to this power, so that no one person
     * dominates. At 1, all wearers would weigh the same.
     */
    private static final double WEARER_SCALING_POWER = 0.5;

    // The least and the most that a rejected frame weighs, as a multiple of an ordinary negative. Within that range,
    // the rejected rows together weigh as much as the NONE and UNLABELLED rows together.
    private static final double REJECTION_WEIGHT = 3;
    private static final double MOST_REJECTION_WEIGHT = 15;

    /** A sampled frame of a clip. Its part is -1 when it is a negative. The weights of all rows add up to 1. */
    record Row(int clip, int frame, int part, int fold, float weight) {
        boolean isPositive() {
            return part >= 0;
        }
    }

    static FrameSample of(List<FrameLabels> clips, Random random) {
        Map<FrameLabels.Kind, LongArrayList> pools = new EnumMap<>(FrameLabels.Kind.class);
        for (int c = 0; c < clips.size(); c++) {
            FrameLabels clip = clips.get(c);
            for (int f = clip.coreStart(); f < clip.coreEnd(); f++) {
                pools.computeIfAbsent(pool(clip, f), kind -> new LongArrayList())
                        .add((long) c << 32 | f);
            }
        }
        pools.forEach((kind, pool) -> {
            // Weighted sampling without replacement: keep the highest keys log(uniform) / weight.
            float[] keys = new float[pool.size()];
            for (int i = 0; i < keys.length; i++) {
                float score = kind.isPositive()
                        ? 0
                        : clips.get((int) (pool.getLong(i) >> 32)).scores()[(int) pool.getLong(i)];
                keys[i] = (float) (StrictMath.log(random.nextDouble()) / (EASY + score * score));
            }
            long[] drawn = Arrays.stream(Vectors.top(keys, BUDGETS.getOrDefault(kind, 0)))
                    .mapToLong(pool::getLong)
                    .toArray();
            pool.clear();
            pool.addElements(0, drawn);
        });
        Map<FrameLabels.Kind, Double> weights =
                weights(kind -> pools.getOrDefault(kind, new LongArrayList()).size());
        Map<String, Integer> positives = new HashMap<>();
        pools.getOrDefault(FrameLabels.Kind.EXAMPLE, new LongArrayList())
                .forEach((long place) ->
                        positives.merge(clips.get((int) (place >> 32)).clip().wearer(), 1, Integer::sum));
        double evened = positives.values().stream()
                        .mapToDouble(n -> Math.pow(n, 1 - WEARER_SCALING_POWER))
                        .sum()
                / positives.values().stream().mapToInt(n -> n).sum();
        List<Row> rows = new ArrayList<>();
        pools.forEach((kind, pool) -> pool.forEach((long place) -> {
            FrameLabels clip = clips.get((int) (place >> 32));
            int frame = (int) place;
            double weight = weights.getOrDefault(kind, 0.0)
                    * (kind == FrameLabels.Kind.EXAMPLE
                            ? Math.pow(positives.getOrDefault(clip.clip().wearer(), 1), -WEARER_SCALING_POWER) / evened
                            : 1);
            rows.add(new Row(
                    (int) (place >> 32),
                    frame,
                    kind.isPositive() ? clip.parts()[frame] : -1,
                    clip.folds()[frame],
                    (float) weight));
        }));
        rows.sort(Comparator.comparingInt(Row::clip).thenComparingInt(Row::frame));
        return new FrameSample(clips, rows);
    }

    /**
     * The kind whose budget a frame is drawn from. A negative within half a unit of an example is {@code BESIDE},
     * unless it was rejected.
     */
    private static FrameLabels.Kind pool(FrameLabels clip, int frame) {
        FrameLabels.Kind kind =
                clip.kinds()[frame] == FrameLabels.Kind.RIVAL ? FrameLabels.Kind.NONE : clip.kinds()[frame];
        if (kind == FrameLabels.Kind.NONE || kind == FrameLabels.Kind.UNLABELLED) {
            int half = clip.frames().timescale().half();
            for (int near = Math.max(0, frame - half); near < Math.min(clip.kinds().length, frame + half + 1); near++) {
                if (clip.kinds()[near] == FrameLabels.Kind.EXAMPLE) {
                    return FrameLabels.Kind.BESIDE;
                }
            }
        }
        return kind;
    }

    /** The weight of one row of each kind. */
    private static Map<FrameLabels.Kind, Double> weights(ToIntFunction<FrameLabels.Kind> count) {
        Map<FrameLabels.Kind, Double> weights = new EnumMap<>(FrameLabels.Kind.class);
        BUDGETS.keySet().forEach(kind -> weights.put(kind, 1.0));
        int rejected = count.applyAsInt(FrameLabels.Kind.REJECTED);
        int others = count.applyAsInt(FrameLabels.Kind.NONE) + count.applyAsInt(FrameLabels.Kind.UNLABELLED);
        weights.put(
                FrameLabels.Kind.REJECTED,
                Math.max(REJECTION_WEIGHT, Math.min(MOST_REJECTION_WEIGHT, (double) others / Math.max(1, rejected))));

        int examples = count.applyAsInt(FrameLabels.Kind.EXAMPLE);
        weights.put(
                FrameLabels.Kind.PSEUDO_POSITIVE,
                Math.min(
                        1,
                        PSEUDO_POSITIVE_SHARE
                                * examples
                                / Math.max(1, count.applyAsInt(FrameLabels.Kind.PSEUDO_POSITIVE))));
        double[] totals = new double[2];
        weights.forEach((kind, weight) -> totals[kind.isPositive() ? 1 : 0] += weight * count.applyAsInt(kind));
        weights.replaceAll((kind, weight) ->
                weight * (kind.isPositive() ? POSITIVE_SHARE / totals[1] : (1 - POSITIVE_SHARE) / totals[0]));
        return weights;
    }
}
