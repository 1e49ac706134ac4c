package org.motiondex.mining.signal.dtw;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.motiondex.mining.math.Loops;
import org.motiondex.mining.signal.Moments;

/**
 * Subsequence dynamic time warping: aligns all of a query with any part of a target, at half to twice the query's
 * speed. Each query point is matched exactly once, so all paths sum the same number of costs and can be compared. No
 * path matches a target point at which every shared channel is missing.
 */
public final class SubsequenceDtw {
    /** A cost that stands for infinity: a path whose total reaches it is not allowed. */
    private static final float INFINITE_COST = 1e12f;

    /**
     * The penalty for a step off the diagonal, for each channel, as a share of the query's mean variance. It was set by
     * trial, with the scores in docs/measurements.md in view, not by a systematic search.
     */
    private static final float STEP_PENALTY = 0.03f;

    /** Padding at the start of each row of totals, because a step looks back by up to two target points. */
    private static final int MARGIN = 2;

    /** The query's shared channels, with a row for each point. */
    private final float[][] queryPoints;

    /** The target's shared channels, with a row for each channel and with the gaps filled. */
    private final float[][] targetChannels;

    private final int[] shared;
    private final DownsampledSignal target;

    /** An extra cost for each target point: 0 where any shared channel has a value, and {@link #INFINITE_COST} elsewhere. */
    private final float[] gapCosts;

    private final float stepPenalty;

    /** The cumulative cost matrix, with a row for each query point and a column for each target point. */
    private final float[][] totals;

    public SubsequenceDtw(DownsampledSignal query, DownsampledSignal target) {
        this.target = target;
        shared = IntStream.range(0, query.channels().length)
                .filter(c -> query.channels()[c].length > 0 && hasAny(target.channels()[c]))
                .toArray();
        queryPoints = new float[query.length()][shared.length];
        for (int c = 0; c < shared.length; c++) {
            for (int i = 0; i < queryPoints.length; i++) {
                queryPoints[i][c] = query.channels()[shared[c]][i];
            }
        }
        gapCosts = new float[Loops.FASTEST.padded(target.length())];
        Arrays.fill(gapCosts, INFINITE_COST);
        targetChannels =
                Arrays.stream(shared).mapToObj(c -> held(target.channels()[c])).toArray(float[][]::new);
        stepPenalty = (float) (STEP_PENALTY * query.energy() + 1e-4) * shared.length;
        totals = new float[query.length()][];
        fill();
    }

    private static boolean hasAny(float[] points) {
        for (float point : points) {
            if (!Float.isNaN(point)) {
                return true;
            }
        }
        return false;
    }

    /**
     * A copy of a target channel that holds its last value through gaps. As a side effect, it clears {@link #gapCosts} at
     * the points where the channel has a value.
     */
    private float[] held(float[] points) {
        float[] copy = new float[gapCosts.length];
        float last = Float.isNaN(points[0]) ? (float) Moments.of(points).mean() : 0;
        for (int j = 0; j < points.length; j++) {
            if (!Float.isNaN(points[j])) {
                last = points[j];
                gapCosts[j] = 0;
            }
            copy[j] = last;
        }
        return copy;
    }

    private void fill() {
        float[] costs = new float[gapCosts.length];
        float[] slower = new float[gapCosts.length];
        Arrays.fill(slower, INFINITE_COST);
        // A path may start anywhere, at no cost.
        float[] above = new float[MARGIN + gapCosts.length];
        for (int i = 0; i < totals.length; i++) {
            System.arraycopy(gapCosts, 0, costs, 0, costs.length);
            Loops.FASTEST.addSquaredDistances(costs, targetChannels, queryPoints[i]);
            totals[i] = new float[above.length];
            Arrays.fill(totals[i], 0, MARGIN, INFINITE_COST);
            Loops.FASTEST.warpRow(totals[i], above, slower, costs, stepPenalty);
            above = totals[i];
        }
    }

    /** The cost of the cheapest path that ends at each target point. */
    private float[] ends() {
        return Arrays.copyOfRange(totals[totals.length - 1], MARGIN, MARGIN + target.length());
    }

    /** The cheapest alignment, or nothing when the target has no stretch without gaps that is long enough. */
    public Optional<Alignment> best() {
        float[] ends = ends();
        int best = 0;
        for (int j = 1; j < ends.length; j++) {
            best = ends[j] < ends[best] ? j : best;
        }
        return ends.length > 0 && ends[best] < INFINITE_COST ? Optional.of(endingAt(best)) : Optional.empty();
    }

    /**
     * The alignments at local minima of the cost: each is the cheapest of all that end within a quarter of the query's
     * length of it.
     */
    List<Alignment> minima() {
        float[] ends = ends();
        int reach = Math.max(2, totals.length / 4);
        List<Alignment> minima = new ArrayList<>();
        for (int j = 0; j < ends.length; j++) {
            boolean least = ends[j] < INFINITE_COST;
            for (int d = 1; d <= reach && least; d++) {
                least = (j < d || ends[j] < ends[j - d]) && (j + d >= ends.length || ends[j] <= ends[j + d]);
            }
            if (least) {
                minima.add(endingAt(j));
            }
        }
        return minima;
    }

    private Alignment endingAt(int end) {
        int[] path = new int[totals.length];
        path[path.length - 1] = end;
        for (int i = path.length - 1; i > 0; i--) {
            int j = path[i];
            float even = total(i - 1, j - 1);
            float faster = total(i - 1, j - 2) + stepPenalty;
            float slower = total(i - 2, j - 1) + cost(i - 1, j) + stepPenalty;
            if (slower < Math.min(even, faster)) {
                path[--i] = j;
                if (i > 0) {
                    path[i - 1] = j - 1;
                }
            } else {
                path[i - 1] = even <= faster ? j - 1 : j - 2;
            }
        }
        return measure(path);
    }

    private float total(int row, int point) {
        return row < 0 ? 0 : totals[row][MARGIN + point];
    }

    private float cost(int row, int point) {
        float sum = 0;
        for (int c = 0; c < shared.length; c++) {
            float difference = queryPoints[row][c] - targetChannels[c][point];
            sum += Float.isNaN(difference) ? 0 : difference * difference;
        }
        return sum;
    }

    private Alignment measure(int[] path) {
        double[] sums = new double[4];
        float[] offsets = new float[target.channels().length];
        for (int c = 0; c < shared.length; c++) {
            double count = 1e-9;
            double a = 0;
            double b = 0;
            double aa = 0;
            double bb = 0;
            double ab = 0;
            for (int i = 0; i < path.length; i++) {
                double x = queryPoints[i][c];
                double y = targetChannels[c][path[i]];
                if (!Double.isNaN(x)) {
                    count++;
                    a += x;
                    b += y;
                    aa += x * x;
                    bb += y * y;
                    ab += x * y;
                }
            }
            offsets[shared[c]] = (float) ((b - a) / count);
            sums[0] += (aa - a * a / count) / count;
            sums[1] += (bb - b * b / count) / count;
            sums[2] += (ab - a * b / count) / count;
            sums[3] += (b - a) * (b - a) / count / count;
        }
        int channels = shared.length;
        return new Alignment(
                target.interval(path[0], path[path.length - 1] + 1),
                sums[0] / channels,
                sums[1] / channels,
                sums[2] / channels,
                sums[3] / channels,
                offsets);
    }
}
