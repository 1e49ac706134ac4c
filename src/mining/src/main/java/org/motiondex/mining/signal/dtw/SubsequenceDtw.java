package org.motiondex.mining.signal.dtw;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.motiondex.mining.math.Loops;
import org.motiondex.mining.signal.Moments;

/**
 * Subsequence time warping of one downsampled signal along another, at half to twice its speed. Each sought point is matched
 * once, so paths of any length compare fairly. No path passes a point at which every shared channel is missing.
 */
public final class SubsequenceDtw {
    private static final float WALL = 1e12f;

    /** What a step at another speed costs, as a share of the sought downsampled signal's energy. */
    private static final float DETOUR = 0.03f;

    /** The cells of a row of totals that lie before the first point. */
    private static final int MARGIN = 2;

    /** The shared channels of the sought downsampled signal, a row for each point. */
    private final float[][] sought;

    private final float[][] along;
    private final int[] shared;
    private final DownsampledSignal target;
    private final float[] walls;
    private final float detour;

    /** The least cost of matching the sought points up to each row, ending at each point. */
    private final float[][] totals;

    public SubsequenceDtw(DownsampledSignal query, DownsampledSignal target) {
        this.target = target;
        shared = IntStream.range(0, query.channels().length)
                .filter(c -> query.channels()[c].length > 0 && hasAny(target.channels()[c]))
                .toArray();
        sought = new float[query.length()][shared.length];
        for (int c = 0; c < shared.length; c++) {
            for (int i = 0; i < sought.length; i++) {
                sought[i][c] = query.channels()[shared[c]][i];
            }
        }
        walls = new float[Loops.FASTEST.padded(target.length())];
        Arrays.fill(walls, WALL);
        along = Arrays.stream(shared).mapToObj(c -> held(target.channels()[c])).toArray(float[][]::new);
        detour = (float) (DETOUR * query.energy() + 1e-4) * shared.length;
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

    /** A copy that holds its last value through gaps. The points that it has are no walls. */
    private float[] held(float[] points) {
        float[] copy = new float[walls.length];
        float last = Float.isNaN(points[0]) ? (float) Moments.of(points).mean() : 0;
        for (int j = 0; j < points.length; j++) {
            if (!Float.isNaN(points[j])) {
                last = points[j];
                walls[j] = 0;
            }
            copy[j] = last;
        }
        return copy;
    }

    private void fill() {
        float[] costs = new float[walls.length];
        float[] slower = new float[walls.length];
        Arrays.fill(slower, WALL);
        // A path may start anywhere, at no cost.
        float[] above = new float[MARGIN + walls.length];
        for (int i = 0; i < totals.length; i++) {
            System.arraycopy(walls, 0, costs, 0, costs.length);
            Loops.FASTEST.addSquaredDistances(costs, along, sought[i]);
            totals[i] = new float[above.length];
            Arrays.fill(totals[i], 0, MARGIN, WALL);
            Loops.FASTEST.warpRow(totals[i], above, slower, costs, detour);
            above = totals[i];
        }
    }

    /** The cost of the cheapest path that ends at each point. */
    private float[] ends() {
        return Arrays.copyOfRange(totals[totals.length - 1], MARGIN, MARGIN + target.length());
    }

    /** The cheapest alignment, when there is room for any. */
    public Optional<Alignment> best() {
        float[] ends = ends();
        int best = 0;
        for (int j = 1; j < ends.length; j++) {
            best = ends[j] < ends[best] ? j : best;
        }
        return ends.length > 0 && ends[best] < WALL ? Optional.of(endingAt(best)) : Optional.empty();
    }

    /** Each alignment that is the cheapest of those that end near it. */
    List<Alignment> minima() {
        float[] ends = ends();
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
        return row < 0 ? 0 : totals[row][MARGIN + point];
    }

    private float cost(int row, int point) {
        float sum = 0;
        for (int c = 0; c < shared.length; c++) {
            float difference = sought[row][c] - along[c][point];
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
                double x = sought[i][c];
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
