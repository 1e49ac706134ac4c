package org.motiondex.mining.math;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.fitting.MultivariateNormalMixtureExpectationMaximization;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ClusteringTest {
    private static float[][] blobs() {
        Random random = new Random(1);
        float[][] centres = {{-4, 0}, {0, 3}, {4, -1}};
        return IntStream.range(0, 900)
                .mapToObj(i -> {
                    float shared = (float) random.nextGaussian();
                    return new float[] {
                        centres[i % 3][0] + 0.6f * shared,
                        centres[i % 3][1] + 0.3f * (i % 3) * shared + 0.4f * (float) random.nextGaussian()
                    };
                })
                .toArray(float[][]::new);
    }

    @Test
    void theMixtureAgreesWithCommonsMath() {
        float[][] points = blobs();
        double[][] doubles =
                Arrays.stream(points).map(p -> new double[] {p[0], p[1]}).toArray(double[][]::new);
        var reference = new MultivariateNormalMixtureExpectationMaximization(doubles);
        reference.fit(MultivariateNormalMixtureExpectationMaximization.estimate(doubles, 3));
        GaussianMixture mixture = (GaussianMixture) Clustering.GMM.fit(points, KRule.FIXED, 3, new SplittableRandom(1));
        assertThat(mixture.logLikelihood(points) / points.length).isCloseTo(reference.getLogLikelihood(), within(1e-3));
    }

    @Test
    void kMeansAgreesWithSmile() {
        float[][] points = blobs();
        var reference = smile.clustering.KMeans.fit(
                Arrays.stream(points).map(p -> new double[] {p[0], p[1]}).toArray(double[][]::new), 3);
        float[][] centres = Clustering.KMEANS
                .fit(points, KRule.FIXED, 3, new SplittableRandom(1))
                .centres();
        double distortion = Arrays.stream(points)
                .mapToDouble(p -> Arrays.stream(centres)
                        .mapToDouble(c -> Vectors.squaredDistance(p, c))
                        .min()
                        .orElseThrow())
                .sum();
        assertThat(distortion).isLessThanOrEqualTo(reference.distortion * 1.001);
    }

    @ParameterizedTest
    @CsvSource({"GMM,BIC", "GMM,SILHOUETTE", "KMEANS,SILHOUETTE"})
    void theRuleFindsThreeBlobs(Clustering clustering, KRule rule) {
        assertThat(clustering.fit(blobs(), rule, 7, new SplittableRandom(1)).centres().length)
                .isEqualTo(3);
    }

    @ParameterizedTest
    @CsvSource({"GMM,AIC", "GMM,FIXED", "KMEANS,SILHOUETTE", "KMEANS,FIXED"})
    void constantAndQuantisedPointsGiveAClusterForEachValue(Clustering clustering, KRule rule) {
        assertThat(clustering
                        .fit(new float[200][2], rule, 8, new SplittableRandom(1))
                        .centres())
                .isDeepEqualTo(new float[][] {{0, 0}});
        float[][] mostlyZero = IntStream.range(0, 200)
                .mapToObj(i -> new float[] {i % 20 == 0 ? 1 : 0, 0})
                .toArray(float[][]::new);
        assertThat(clustering
                        .fit(mostlyZero, rule, 8, new SplittableRandom(1))
                        .assign(new float[][] {{0, 1}, {0, 0}}, 2))
                .containsExactly(0, 1);
    }

    @Test
    void eachPointGoesToItsNearestCentre() {
        Random random = new Random(2);
        float[][] points = Stream.generate(
                        () -> new float[] {random.nextFloat(), random.nextFloat(), random.nextFloat()})
                .limit(2000)
                .toArray(float[][]::new);
        KMeans means = KMeans.fit(points, 20, new SplittableRandom(2));
        int[] owners = means.assign(Vectors.transpose(points), points.length);
        for (int i = 0; i < points.length; i++) {
            float[] point = points[i];
            double nearest = Arrays.stream(means.centres())
                    .mapToDouble(c -> Vectors.squaredDistance(point, c))
                    .min()
                    .orElseThrow();
            assertThat(Vectors.squaredDistance(point, means.centres()[owners[i]]))
                    .isCloseTo(nearest, within(1e-6));
        }
    }
}
