package org.motiondex.server.benchmark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.motiondex.mining.signal.Moments;

/** The fast baselines must be exact, or a benchmark against them means nothing. */
class BaselinesTest {
    private final Random random = new Random(4);
    private final float[][] query = {noise(40), noise(40)};
    private final float[][] series = {noise(9000), noise(9000)};

    private float[] noise(int length) {
        float[] values = new float[length];
        for (int i = 0; i < length; i++) {
            values[i] = 3 + (float) random.nextGaussian();
        }
        return values;
    }

    @Test
    void massGivesTheNormalisedDistanceAtEveryStart() {
        float[] expected = new float[9000 - 39];
        for (int c = 0; c < 2; c++) {
            Moments own = Moments.of(query[c]);
            for (int start = 0; start < expected.length; start++) {
                Moments there = Moments.of(series[c], start, start + 40);
                for (int i = 0; i < 40; i++) {
                    expected[start] += (float) Math.pow(
                            (query[c][i] - own.mean()) * own.scale()
                                    - (series[c][start + i] - there.mean()) * there.scale(),
                            2);
                }
            }
        }
        assertThat(new Mass(series, 40).distances(Mass.spectrum(query))).containsExactly(expected, within(0.02f));
    }

    @Test
    void subsequenceWarpingGivesTheTextbookCosts() {
        float[] above = new float[9000];
        for (int i = 0; i < 40; i++) {
            float[] row = new float[above.length];
            for (int j = 0; j < row.length; j++) {
                row[j] = (float) (Math.pow(query[0][i] - series[0][j], 2) + Math.pow(query[1][i] - series[1][j], 2))
                        + (j == 0 ? above[j] : Math.min(above[j], Math.min(above[j - 1], row[j - 1])));
            }
            above = row;
        }
        assertThat(FullRateDtw.costs(query, series)).containsExactly(above, within(0.01f));
    }
}
