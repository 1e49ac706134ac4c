package org.motiondex.mining.template;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import org.motiondex.mining.SeededProperty;
import org.motiondex.mining.signal.Example;

class FoldsTest {
    @SeededProperty
    void withEnoughSubjectsEachLiesInOneFold(@ForAll Random random) {
        int subjects = 3 + random.nextInt(5);
        List<Example> trials = IntStream.range(0, 40)
                .mapToObj(i -> new Example(
                        "p" + (i < subjects ? i : random.nextInt(subjects)),
                        "label" + random.nextInt(3),
                        List.of(),
                        () -> null))
                .toList();
        int[] folds = Folds.of(trials, 3);
        assertThat(folds).containsOnly(0, 1, 2);
        assertThat(IntStream.range(0, folds.length)
                        .mapToObj(i -> trials.get(i).subject() + "/" + folds[i])
                        .distinct())
                .hasSize(subjects);
    }
}
