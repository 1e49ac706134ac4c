package org.motiondex.mining.template;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.motiondex.mining.signal.dtw.ResampledShape;

class PrototypesTest {
    private static final List<List<ResampledShape>> NONE = List.of(List.of(), List.of());
    private final Prototypes prototypes = new Prototypes(NONE, NONE, new float[2], null);

    @Test
    void warpingRaisesAScoreUnlessACounterexampleFitsBetter() {
        assertThat(prototypes.corrected(
                        new float[] {0.4f, 0.4f}, label -> 0.5, label -> label == 0 ? 0.2 : 0.6, label -> 1))
                .containsExactly(new float[] {0.7f, 0.4f}, within(1e-6f));
    }

    @Test
    void onlyAMovementFarFromItsBestLabelLosesScore() {
        assertThat(prototypes.corrected(new float[] {0.8f, 0.2f}, label -> 0, label -> 0, label -> 0.5))
                .containsExactly(0.8f, 0.2f);
        assertThat(prototypes.corrected(new float[] {0.8f, 0.2f}, label -> 0, label -> 0, label -> 2)[0])
                .isLessThan(0.4f);
    }
}
