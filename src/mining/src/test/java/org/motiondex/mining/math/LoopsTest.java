package org.motiondex.mining.math;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The vector loops against the plain ones, bit for bit, at lengths that leave every kind of remainder. */
class LoopsTest {
    private static final Loops PLAIN = new Loops();

    private final Random random = new Random(1);

    private float[] values(int count) {
        float[] values = new float[count];
        for (int i = 0; i < count; i++) {
            values[i] = (float) random.nextGaussian();
        }
        return values;
    }

    private float[][] table(int rows, int columns) {
        return Stream.generate(() -> values(columns)).limit(rows).toArray(float[][]::new);
    }

    /** Runs a step on two copies of an array. */
    private static void assertAgree(float[] start, BiConsumer<Loops, float[]> step) {
        float[] plain = start.clone();
        float[] fastest = start.clone();
        step.accept(PLAIN, plain);
        step.accept(Loops.FASTEST, fastest);
        assertThat(fastest).isEqualTo(plain).isNotEqualTo(start);
    }

    @Test
    void theModuleBringsTheVectorLoops() {
        assertThat(Loops.FASTEST.getClass().getSimpleName()).isEqualTo("SimdLoops");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 7, 16, 64, 157})
    void sumsOfRowsAndOfSquaresAgree(int length) {
        float[][] rows = table(11, length);
        float[] factors = values(12);
        int[] picks = random.ints(12, 3, 14).toArray();
        assertAgree(values(length), (loops, sum) -> loops.addRows(sum, rows, picks, factors, 1, 12, 3));
        float[] point = values(9);
        point[4] = Float.NaN;
        assertAgree(values(length), (loops, sums) -> loops.addSquaredDistances(sums, rows, point));
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 5})
    void bothFindTheFirstOfTheNearestCentres(int dimensions) {
        float[][] points = table(101, dimensions);
        float[][] centres = table(12, dimensions);
        centres[7] = centres[2];
        int[] expected = Arrays.stream(points)
                .mapToInt(point -> IntStream.range(0, centres.length)
                        .boxed()
                        .min(Comparator.comparingDouble(c -> Vectors.squaredDistance(point, centres[c])))
                        .orElseThrow())
                .toArray();
        assertThat(List.of(PLAIN, Loops.FASTEST))
                .allSatisfy(loops -> assertThat(loops.nearest(Vectors.transpose(points), points.length, centres))
                        .isEqualTo(expected));
    }

    @Test
    void rowsOfWarpingAgree() {
        float[] costs = values(Loops.FASTEST.padded(41));
        float[] above = values(costs.length + 2);
        float[] slower = values(costs.length);
        assertAgree(new float[above.length], (loops, row) -> loops.warpRow(row, above, slower.clone(), costs, 0.3f));
        assertAgree(slower, (loops, own) -> loops.warpRow(new float[above.length], above, own, costs, 0.3f));
        float[] sought = values(48);
        float[] along = values(50);
        assertAgree(
                values(48),
                (loops, last) ->
                        loops.addBandedCosts(new float[][] {new float[48], new float[48], last}, sought, along));
    }

    @Test
    void filtersAgree() {
        int channels = Loops.FASTEST.padded(18);
        float[] samples = values(20 * channels);
        float[][] taps = table(3, 12);
        assertAgree(
                new float[3 * channels], (loops, sums) -> loops.filter(samples, 5, taps[0], taps[1], taps[2], sums));
    }
}
