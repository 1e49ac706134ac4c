package org.motiondex.mining.signal.dtw;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.constraints.IntRange;
import org.motiondex.mining.RandomData;
import org.motiondex.mining.SeededProperty;
import org.motiondex.mining.math.Vectors;

class QuantizedSignalTest {
    @SeededProperty
    void anyIntervalUnpacksWithinHalfAStepWithItsGaps(
            @ForAll @IntRange(max = 59) int from,
            @ForAll @IntRange(min = 60, max = 120) int to,
            @ForAll Random random) {
        float[] values = RandomData.gaussians(random, 120);
        double step = (values[Vectors.highest(values)] - values[Vectors.lowest(values)]) / 254;
        values[random.nextInt(120)] = Float.NaN;
        DownsampledSignal whole = new DownsampledSignal(0, 120, new float[][] {values});
        List<QuantizedSignal> pieces = List.of(
                QuantizedSignal.of(whole.cut(whole.interval(0, 50))),
                QuantizedSignal.of(whole.cut(whole.interval(70, 120))));
        Arrays.fill(values, 50, 70, Float.NaN);
        float[] unpacked =
                QuantizedSignal.unpack(pieces, whole.interval(from, to)).channels()[0];
        assertThat(unpacked).hasSize(to - from);
        for (int i = from; i < to; i++) {
            assertThat(unpacked[i - from]).isCloseTo(values[i], within((float) (0.501 * step)));
        }
    }
}
