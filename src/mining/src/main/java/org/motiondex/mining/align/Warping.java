package org.motiondex.mining.align;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.motiondex.mining.algebra.Vectors;
import org.motiondex.mining.signal.Moments;

/**
 * Subsequence time warping of one outline along another, at half to twice its speed. Each sought point is matched
 * once, so paths of any length compare fairly. No path passes a point at which every shared channel is missing.
 */
public final class Warping {
    private static final float WALL = 1e12f;

    /** What a step at another speed costs, as a share of the sought outline's energy. */
    private static final float DETOUR = 0.03f;

    private final float[][] sought;
    private final float[][] along;
    private final int[] shared;
    private final Outline target;
    private final float[] walls;
    private final float detour;

    /** The least cost of matching the sought points up to each row, ending at each point. */
    private final float[][] totals;

    public Warping(Outline query, Outline target) {
        this.target = target;
        shared = IntStream.range(0, query.channels().length)
                .filter(c -> query.channels()[c].length > 0
                        && Moments.of(target.channels()[c]).count() > 0)
                .toArray();
        sought = Arrays.stream(shared).mapToObj(c -> query.channels()[c]).toArray(float[][]::new);
        walls = new float[target.length()];
        Arrays.fill(walls, WALL);
        along = Arrays.stream(shared).mapToObj(c -> held(target.channels()[c])).toArray(float[][]::new);
        detour = (float) (DETOUR * query.energy() + 1e-4) * shared.length;
        totals = new float[query.length()][];
        fill();
    }

    /** A copy that holds its last value through gaps. The points that it has are no walls. */
    private float[] held(float[] points) {
        float[] copy = new float[points.length];
        float last = (float) Moments.of(points).mean();
        for (int j = 0; j < points.length; j++) {
            if (!Float.isNaN(points[j])) {
                last = points[j];
                walls[j] = 0;
            }
            copy[j] = last;
        }
        return copy;
    }

    /** Rows are shifted by copying, because the JIT compiler vectorises only loops whose arrays share one index. */
    private void fill() {
        int width = walls.length;
        float[] costs = new float[width];
        float[] even = new float[width];
        float[] faster = new float[width];
        float[] slower = new float[width];
        Arrays.fill(slower, WALL);
        for (int i = 0; i < totals.length; i++) {
            System.arraycopy(walls, 0, costs, 0, width);
            for (int c = 0; c < sought.length; c++) {
                if (!Float.isNaN(sought[c][i])) {
                    Vectors.addSquaredDifference(costs, along[c], sought[c][i]);
                }
            }
            totals[i] = new float[width];
            extend(totals[i], costs, even, faster, slower, detour);
            System.arraycopy(even, 0, slower, 0, width);
            Vectors.add(slower, 1, costs);
            shift(totals[i], even, 1);
            shift(totals[i], faster, 2);
        }
    }

    private static void extend(float[] row, float[] costs, float[] even, float[] faster, float[] slower, float detour) {
        for (int j = 0; j < row.length; j++) {
            row[j] = costs[j] + Math.min(even[j], Math.min(faster[j], slower[j]) + detour);
        }
    }

    private static void shift(float[] row, float[] into, int by) {
        Arrays.fill(into, 0, Math.min(by, into.length), WALL);
        if (row.length > by) {
            System.arraycopy(row, 0, into, by, row.length - by);
        }
    }

    /** The cheapest alignment, when there is room for any. */
    public Optional<Alignment> best() {
        float[] ends = totals[totals.length - 1];
        int best = 0;
        for (int j = 1; j < ends.length; j++) {
            best = ends[j] < ends[best] ? j : best;
        }
        return ends.length > 0 && ends[best] < WALL ? Optional.of(endingAt(best)) : Optional.empty();
    }

    /** Each alignment that is the cheapest of those that end near it. */
    List<Alignment> minima() {
        float[] ends = totals[totals.length - 1];
        int reach = Math.max(2, totals.length / 4);
        List<Alignment> minima = new ArrayList<>();
        for (int j = 0; j < ends.length; j++) {
            boolean least = ends[j] < WALL;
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
            float faster = total(i - 1, j - 2) + detour;
            float slower = total(i - 2, j - 1) + cost(i - 1, j) + detour;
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
        return row < 0 ? 0 : point < 0 ? WALL : totals[row][point];
    }

    private float cost(int row, int point) {
        float sum = 0;
        for (int c = 0; c < sought.length; c++) {
            float difference = sought[c][row] - along[c][point];
            sum += Float.isNaN(difference) ? 0 : difference * difference;
        }
        return sum;
    }

    private Alignment measure(int[] path) {
        double[] sums = new double[4];
        float[] offsets = new float[target.channels().length];
        for (int c = 0; c < sought.length; c++) {
            double count = 1e-9;
            double a = 0;
            double b = 0;
            double aa = 0;
            double bb = 0;
            double ab = 0;
            for (int i = 0; i < path.length; i++) {
                double x = sought[c][i];
                double y = along[c][path[i]];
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
        int channels = sought.length;
        return new Alignment(
                target.interval(path[0], path[path.length - 1] + 1),
                sums[0] / channels,
                sums[1] / channels,
                sums[2] / channels,
                sums[3] / channels,
                offsets);
    }
}
