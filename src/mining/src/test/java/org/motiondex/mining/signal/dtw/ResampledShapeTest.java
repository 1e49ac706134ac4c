package org.motiondex.mining.signal.dtw;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.constraints.IntRange;
import org.motiondex.mining.RandomData;
import org.motiondex.mining.SeededProperty;
import org.motiondex.mining.math.Vectors;

class ResampledShapeTest {
    private static ResampledShape shape(float[][] channels) {
        return ResampledShape.of(new DownsampledSignal(0, channels[0].length, channels));
    }

    /** Textbook dynamic time warping within a Sakoe-Chiba band of 6 points. */
    private static double cost(byte[][] a, byte[][] b) {
        int points = a[0].length;
        double[][] table = new double[points + 1][points + 1];
        Arrays.stream(table).forEach(row -> Arrays.fill(row, Double.POSITIVE_INFINITY));
        table[0][0] = 0;
        for (int i = 1; i <= points; i++) {
            for (int j = Math.max(1, i - 6); j <= Math.min(points, i + 6); j++) {
                table[i][j] = Math.min(table[i - 1][j - 1], Math.min(table[i - 1][j], table[i][j - 1]));
                for (int c = 0; c < a.length; c++) {
                    table[i][j] += Math.pow(a[c][i - 1] - b[c][j - 1], 2);
                }
            }
        }
        return table[points][points];
    }

    @SeededProperty
    void similarityFallsWithTheCostOfTheTextbookTable(
            @ForAll @IntRange(min = 1, max = 4) int channels, @ForAll Random random) {
        ResampledShape a = shape(RandomData.table(random, channels, random.nextInt(4, 90)));
        ResampledShape b = shape(RandomData.table(random, channels, random.nextInt(4, 90)));
        assertThat(-Math.log(a.similarity(b)))
                .isCloseTo(cost(a.channels(), b.channels()) / (24 * 24 * 48 * channels * 0.4), within(1e-5));
    }

    @SeededProperty
    void aShapeDoesNotDependOnSizeOrOffset(@ForAll Random random) {
        float[] values = RandomData.gaussians(random, 70);
        float[] other = new float[values.length];
        Arrays.fill(other, random.nextFloat(-9, 9));
        Vectors.add(other, random.nextFloat(0.2f, 5), values);
        assertThat(shape(new float[][] {values}).similarity(shape(new float[][] {other})))
                .isCloseTo(1, within(1e-3));
    }
}
