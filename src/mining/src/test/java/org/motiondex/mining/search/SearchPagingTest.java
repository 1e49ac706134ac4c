package org.motiondex.mining.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.constraints.IntRange;
import org.motiondex.mining.SeededProperty;
import org.motiondex.mining.model.Hit;
import org.motiondex.mining.signal.Interval;

class SearchPagingTest {
    @SeededProperty
    void pagesTogetherAreTheSortedHitsThatPassTheFilter(
            @ForAll @IntRange(min = 1, max = 9) int limit, @ForAll Random random) {
        List<Hit> hits = new ArrayList<>(IntStream.range(0, random.nextInt(60))
                .mapToObj(i -> new Hit(i % 4, new Interval(i / 4, i / 4 + 1), random.nextInt(3)))
                .toList());
        Collections.shuffle(hits, random);
        List<Hit> paged = new ArrayList<>();
        for (int page = 0; page <= hits.size() / limit; page++) {
            paged.addAll(new Search(
                            Scope.ANYWHERE,
                            recording -> recording != 1,
                            limit,
                            paged.isEmpty() ? null : paged.get(paged.size() - 1),
                            0)
                    .page(hits.stream()));
        }
        assertThat(paged)
                .isEqualTo(hits.stream()
                        .filter(hit -> hit.recording() != 1)
                        .sorted(Comparator.comparingDouble(Hit::score)
                                .reversed()
                                .thenComparingInt(Hit::recording)
                                .thenComparingDouble(hit -> hit.interval().start()))
                        .toList());
    }
}
