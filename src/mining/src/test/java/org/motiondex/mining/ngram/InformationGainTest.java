package org.motiondex.mining.ngram;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.motiondex.mining.SeededProperty;

class InformationGainTest {
    @SeededProperty
    void theGainIsTheMutualInformationOfPresenceAndLabel(@ForAll @Size(4) List<@IntRange(max = 60) Integer> cells) {
        // The cells count trials with the n-gram and the label, the n-gram alone, the label alone, and neither.
        int all = cells.stream().mapToInt(count -> count).sum();
        int holding = cells.get(0) + cells.get(1);
        int labelled = cells.get(0) + cells.get(2);
        double information = 0;
        for (int cell = 0; cell < 4; cell++) {
            double count = cells.get(cell);
            double expected =
                    (double) (cell < 2 ? holding : all - holding) * (cell % 2 == 0 ? labelled : all - labelled) / all;
            information += count == 0 ? 0 : count / all * Math.log(count / expected) / Math.log(2);
        }
        assertThat((double) InformationGain.of(cells.get(0), holding, labelled, all))
                .isCloseTo(information, within(1e-6));
        if (labelled > 0 && labelled < all) {
            assertThat(InformationGain.isPositivelyAssociated(cells.get(0), holding, labelled, all))
                    .isEqualTo(cells.get(0) * (all - labelled) > cells.get(1) * labelled);
        }
    }
}
