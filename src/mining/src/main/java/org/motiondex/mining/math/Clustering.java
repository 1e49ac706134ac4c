package org.motiondex.mining.math;

import java.util.SplittableRandom;

/** A way to cluster points. */
public enum Clustering {
    GMM,
    KMEANS;

    /** Clusters the points (one row each) into {@code k} clusters, or into the 2 to {@code k} that the rule prefers. */
    public Clusters fit(float[][] points, KRule rule, int k, SplittableRandom random) {
        Clusters best = fit(points, k, random);
        if (rule != KRule.FIXED) {
            double bestQuality = quality(best, points, rule);
            for (int fewer = best.centres().length - 1; fewer >= 2; fewer--) {
                Clusters candidate = fit(points, fewer, random);
                double quality = quality(candidate, points, rule);
                if (quality >= bestQuality) {
                    best = candidate;
                    bestQuality = quality;
                }
            }
        }
        return best;
    }

    private Clusters fit(float[][] points, int k, SplittableRandom random) {
        KMeans start = KMeans.fit(points, k, random);
        return this == KMEANS ? start : GaussianMixture.fit(points, start);
    }

    private static double quality(Clusters clusters, float[][] points, KRule rule) {
        if (rule == KRule.SILHOUETTE) {
            return Silhouette.mean(points, clusters);
        }
        if (clusters instanceof GaussianMixture mixture) {
            double penalty = rule == KRule.AIC ? 2 : Math.log(points.length);
            return 2 * mixture.logLikelihood(points) - penalty * mixture.parameters();
        }
        throw new IllegalArgumentException(rule + " needs a likelihood, which only a mixture has");
    }
}
