package org.motiondex.mining.template;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.motiondex.mining.model.Template;
import org.motiondex.mining.ngram.InformationGain;
import org.motiondex.mining.ngram.Ngram;
import org.motiondex.mining.transcript.TranscriptSpec;
import org.motiondex.mining.transcript.View;

class LabelTreeTest {
    private static final TranscriptSpec SPEC = new TranscriptSpec("a.acc.x", View.DERIVATIVES, 0.04);

    private final LabelTree tree =
            new LabelTree(List.of(template("aaa", "bbb"), template("aaa", "ccc"), template("ddd")), SPEC);

    private static Template template(String... ngrams) {
        return new Template(
                "",
                0.5,
                1,
                Arrays.stream(ngrams)
                        .map(g -> new Template.WeightedNgram(new Ngram(SPEC, g, 0, 1), 1, 1))
                        .toList());
    }

    @Test
    void aWalkToALeafGivesItsLabel() {
        assertThat(tree.walk(Set.of("ccc", "aaa", "zzz"))).hasToString("{1}");
        assertThat(tree.walk(Set.of("ddd"))).hasToString("{2}");
    }

    @Test
    void aWalkThatStopsEarlyGivesItsWholeSubtree() {
        assertThat(tree.walk(Set.of("aaa"))).hasToString("{0, 1}");
        assertThat(tree.walk(Set.of())).hasToString("{0, 1, 2}");
    }

    @Test
    void gainIsInBits() {
        assertThat(InformationGain.of(5, 5, 5, 10)).isCloseTo(1, within(1e-6f));
        assertThat(InformationGain.of(2, 4, 5, 10)).isCloseTo(0, within(1e-6f));
        assertThat(InformationGain.of(6, 8, 9, 14)).isCloseTo(0.048f, within(1e-3f));
    }
}
