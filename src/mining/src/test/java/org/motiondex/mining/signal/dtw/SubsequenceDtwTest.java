package org.motiondex.mining.signal.dtw;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.motiondex.mining.RandomData;
import org.motiondex.mining.SeededProperty;
import org.motiondex.mining.signal.Interval;

class SubsequenceDtwTest {
    private static final double NEVER = Double.POSITIVE_INFINITY;

    private static DownsampledSignal signal(float[][] channels) {
        return new DownsampledSignal(0, channels[0].length, channels);
    }

    private static int point(double time) {
        return (int) Math.round(time / DownsampledSignal.STEP);
    }

    private static double distance(float[][] query, int i, float[][] target, int j) {
        return IntStream.range(0, query.length)
                .mapToDouble(c -> Math.pow(query[c][i] - target[c][j], 2))
                .sum();
    }

    /** The last row of the textbook table, for the steps (1, 1), (1, 2) and (2, 1), of paths that start at an allowed point. */
    private static double[] table(float[][] query, float[][] target, IntPredicate starts) {
        double penalty = (0.03 * signal(query).energy() + 1e-4) * query.length;
        double[][] table = new double[query[0].length][target[0].length];
        for (int i = 0; i < table.length; i++) {
            for (int j = 0; j < table[i].length; j++) {
                double start = starts.test(j) ? 0 : NEVER;
                if (i == 0) {
                    table[i][j] = start + distance(query, i, target, j);
                    continue;
                }
                double even = j < 1 ? NEVER : table[i - 1][j - 1];
                double faster = j < 2 ? NEVER : table[i - 1][j - 2];
                double slower =
                        distance(query, i - 1, target, j) + (i == 1 ? start : j < 1 ? NEVER : table[i - 2][j - 1]);
                table[i][j] = distance(query, i, target, j) + Math.min(even, penalty + Math.min(faster, slower));
            }
        }
        return table[table.length - 1];
    }

    @SeededProperty
    void theBestAlignmentIsTheCheapestPathOfTheTextbookTable(
            @ForAll @IntRange(min = 2, max = 14) int length,
            @ForAll @IntRange(min = 14, max = 70) int targetLength,
            @ForAll @IntRange(min = 1, max = 3) int channels,
            @ForAll Random random) {
        float[][] query = RandomData.table(random, channels, length);
        float[][] target = RandomData.table(random, channels, targetLength);
        Interval found = new SubsequenceDtw(signal(query), signal(target))
                .best()
                .orElseThrow()
                .interval();
        assertThat(table(query, target, start -> start == point(found.start()))[point(found.end()) - 1])
                .isCloseTo(StatUtils.min(table(query, target, start -> true)), within(1e-3));
    }

    @SeededProperty
    void aCopyIsFoundWhereItLiesAndFitsFully(
            @ForAll @IntRange(max = 40) int from,
            @ForAll @IntRange(min = 5, max = 20) int length,
            @ForAll Random random) {
        DownsampledSignal target = signal(RandomData.table(random, 3, 60));
        Interval place = target.interval(from, from + length);
        Alignment found = new SubsequenceDtw(target.cut(place), target).best().orElseThrow();
        assertThat(found.interval()).isEqualTo(place);
        assertThat(List.of(found.similarity(), found.fit()))
                .allSatisfy(score -> assertThat(score).isCloseTo(1, within(1e-4)));
    }

    @SeededProperty
    void noAlignmentCrossesAGapEvenWhereTheQueryWouldFit(
            @ForAll @IntRange(min = 23, max = 30) int gap, @ForAll Random random) {
        DownsampledSignal target = signal(RandomData.table(random, 2, 60));
        DownsampledSignal query = target.cut(target.interval(20, 35));
        Arrays.stream(target.channels()).forEach(channel -> Arrays.fill(channel, gap, gap + 2, Float.NaN));
        assertThat(new SubsequenceDtw(query, target).minima())
                .isNotEmpty()
                .allMatch(found -> found.interval().overlap(target.interval(gap, gap + 2)) < 1e-9);
    }

    @Test
    void aTargetOfUnderHalfTheLengthHoldsNoAlignment() {
        Random random = new Random(1);
        assertThat(new SubsequenceDtw(signal(RandomData.table(random, 1, 20)), signal(RandomData.table(random, 1, 9)))
                        .best())
                .isEmpty();
    }
}
