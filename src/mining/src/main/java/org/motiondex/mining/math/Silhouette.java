package org.motiondex.mining.math;

/** Rousseeuw's silhouette: how much nearer a point is to its own cluster than to the next. Neither library has it. */
final class Silhouette {
    /** The cost is quadratic, so only this many points are used. They arrive in random order. */
    private static final int MOST_POINTS = 500;

    private Silhouette() {}

    static double mean(float[][] points, Clusters clusters) {
        int count = Math.min(MOST_POINTS, points.length);
        int[] owner = clusters.assign(Vectors.transpose(points), count);
        int[] sizes = new int[clusters.centres().length];
        for (int cluster : owner) {
            sizes[cluster]++;
        }
        double total = 0;
        for (int i = 0; i < count; i++) {
            double[] sums = new double[sizes.length];
            for (int j = 0; j < count; j++) {
                sums[owner[j]] += Math.sqrt(Vectors.squaredDistance(points[i], points[j]));
            }
            double next = Double.POSITIVE_INFINITY;
            for (int c = 0; c < sizes.length; c++) {
                if (c != owner[i] && sizes[c] > 0) {
                    next = Math.min(next, sums[c] / sizes[c]);
                }
            }
            if (sizes[owner[i]] > 1 && Double.isFinite(next)) {
                double own = sums[owner[i]] / (sizes[owner[i]] - 1);
                total += (next - own) / Math.max(1e-12, Math.max(own, next));
            }
        }
        return total / count;
    }
}
