package org.motiondex.mining.math;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.motiondex.mining.codec.Encoder;

/**
 * Lloyd's k-means from a k-means++ start (Arthur and Vassilvitskii, 2007). It prefers round clusters of one size.
 * Smile's gives NaN centres on a constant channel, and takes six times as long on real features.
 */
public record KMeans(float[][] centres) implements Clusters {
    // A rule of thumb. A codebook need not converge fully, and a model fits one for every transcript.
    private static final int ROUNDS = 15;

    /** Fits up to {@code k} centres: fewer when there are fewer distinct points. */
    public static KMeans fit(float[][] points, int k, SplittableRandom random) {
        float[][] columns = Vectors.transpose(points);
        KMeans means = new KMeans(seeds(points, columns, k, random));
        int[] previous = new int[0];
        for (int round = 0; round < ROUNDS; round++) {
            int[] owner = means.assign(columns, points.length);
            if (Arrays.equals(owner, previous)) {
                break;
            }
            means = means.moved(points, owner);
            previous = owner;
        }
        float[][] ordered = means.centres.clone();
        Arrays.sort(ordered, Arrays::compare);
        return new KMeans(ordered);
    }

    private static float[][] seeds(float[][] points, float[][] columns, int k, SplittableRandom random) {
        List<float[]> seeds = new ArrayList<>();
        float[] nearest = new float[points.length];
        float[] distance = new float[points.length];
        Arrays.fill(nearest, Float.MAX_VALUE);
        int next = random.nextInt(points.length);
        while (seeds.size() < k) {
            seeds.add(points[next]);
            distances(columns, points[next], distance);
            double total = 0;
            for (int i = 0; i < points.length; i++) {
                nearest[i] = Math.min(nearest[i], distance[i]);
                total += nearest[i];
            }
            if (total < 1e-10) {
                break;
            }
            double left = random.nextDouble() * total - nearest[0];
            for (next = 0; left >= 0 && next < points.length - 1; next++) {
                left -= nearest[next + 1];
            }
        }
        return seeds.toArray(float[][]::new);
    }

    private KMeans moved(float[][] points, int[] owner) {
        float[][] sums = new float[centres.length][centres[0].length];
        int[] sizes = new int[centres.length];
        for (int i = 0; i < points.length; i++) {
            Vectors.add(sums[owner[i]], 1, points[i]);
            sizes[owner[i]]++;
        }
        return new KMeans(IntStream.range(0, sizes.length)
                .filter(c -> sizes[c] > 0)
                .mapToObj(c -> Vectors.scale(sums[c], 1f / sizes[c]))
                .toArray(float[][]::new));
    }

    @Override
    public int[] assign(float[][] columns, int count) {
        return Loops.FASTEST.nearest(columns, count, centres);
    }

    private static void distances(float[][] columns, float[] centre, float[] into) {
        Arrays.fill(into, 0);
        Loops.FASTEST.addSquaredDistances(into, columns, centre);
    }

    @Override
    public void write(Encoder out) {
        out.flag(false);
        out.matrix(centres);
    }
}
