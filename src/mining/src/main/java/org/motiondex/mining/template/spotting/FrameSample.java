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
 * The frames that one fit learns from, in the order of their clips. Each kind of frame has a budget of rows, so that a
 * rare label is not drowned, and weights give back what each kind should count for.
 */
record FrameSample(List<FrameLabels> clips, List<Row> rows) {
    /** Frames that are not of the label are drawn in proportion to the square of their last score, plus this. */
    private static final double EASY = 0.02;

    private static final Map<FrameLabels.Kind, Integer> BUDGETS = Map.of(
            FrameLabels.Kind.EXAMPLE, 1200,
            FrameLabels.Kind.PRESUMED, 600,
            FrameLabels.Kind.BESIDE, 600,
            FrameLabels.Kind.REJECTED, 500,
            FrameLabels.Kind.NONE, 1800,
            FrameLabels.Kind.UNLABELLED, 1500);

    /** The share of all weight that the label's own frames get. */
    private static final double POSITIVE_SHARE = 0.3;

    /** What presumed occurrences weigh together, at most, against the examples. */
    private static final double PRESUMED_SHARE = 1;

    /** An example's weight is divided by this power of its wearer's number of rows, so that no one person sets the label. */
    private static final double WEARER_EVENING = 0.5;

    /** A rejected frame weighs so many sampled ones: from the least to the most, so that together they weigh as those do. */
    private static final double REJECTION_WEIGHT = 3;

    private static final double MOST_REJECTION_WEIGHT = 15;

    /** A frame of a clip. Its part is -1 when it is not of the label. The weights of all rows add up to 1. */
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
                        .mapToDouble(n -> Math.pow(n, 1 - WEARER_EVENING))
                        .sum()
                / positives.values().stream().mapToInt(n -> n).sum();
        List<Row> rows = new ArrayList<>();
        pools.forEach((kind, pool) -> pool.forEach((long place) -> {
            FrameLabels clip = clips.get((int) (place >> 32));
            int frame = (int) place;
            double weight = weights.getOrDefault(kind, 0.0)
                    * (kind == FrameLabels.Kind.EXAMPLE
                            ? Math.pow(positives.getOrDefault(clip.clip().wearer(), 1), -WEARER_EVENING) / evened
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

    /** The kind whose budget a frame is drawn from. Within half a unit of an example, that is {@code BESIDE}. */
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
                FrameLabels.Kind.PRESUMED,
                Math.min(1, PRESUMED_SHARE * examples / Math.max(1, count.applyAsInt(FrameLabels.Kind.PRESUMED))));
        double[] totals = new double[2];
        weights.forEach((kind, weight) -> totals[kind.isPositive() ? 1 : 0] += weight * count.applyAsInt(kind));
        weights.replaceAll((kind, weight) ->
                weight * (kind.isPositive() ? POSITIVE_SHARE / totals[1] : (1 - POSITIVE_SHARE) / totals[0]));
        return weights;
    }
}
