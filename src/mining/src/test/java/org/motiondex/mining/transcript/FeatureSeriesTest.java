package org.motiondex.mining.transcript;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.motiondex.mining.signal.Channel;
import org.motiondex.mining.signal.Interval;

class FeatureSeriesTest {
    private static final TranscriptSpec SPEC = new TranscriptSpec("a.acc.x", View.MEASURED, 0.08);

    private static Channel sine(double rate) {
        float[] values = new float[(int) (4 * rate)];
        for (int i = 0; i < values.length; i++) {
            values[i] = (float) Math.sin(3 * i / rate);
        }
        return new Channel("a.acc.x", "", rate, 0, values);
    }

    @ParameterizedTest
    @ValueSource(doubles = {20, 33.3, 50, 128})
    void featuresAreTheSameAtEveryRate(double rate) {
        FeatureSeries series = FeatureSeries.of(sine(rate), SPEC, new Interval(0, 4));
        assertThat(series.length()).isEqualTo(100);
        double damping = Math.exp(-0.24 * 0.24 / 2);
        for (int s = 10; s < 90; s++) {
            assertThat((double) series.features()[0][s]).isCloseTo(damping * Math.sin(0.12 * s), within(0.006));
            assertThat((double) series.features()[1][s]).isCloseTo(damping * 0.24 * Math.cos(0.12 * s), within(0.003));
            assertThat((double) series.features()[2][s])
                    .isCloseTo(-damping * 0.0576 * Math.sin(0.12 * s), within(0.002));
        }
    }

    @Test
    void aGapStaysAGapAndDoesNotSpread() {
        Channel channel = sine(50);
        Arrays.fill(channel.values(), 50, 100, Float.NaN);
        FeatureSeries series = FeatureSeries.of(channel, SPEC, new Interval(0, 4));
        assertThat(IntStream.range(0, 100).filter(series::isGap).toArray())
                .isEqualTo(IntStream.range(25, 50).toArray());
    }
}
