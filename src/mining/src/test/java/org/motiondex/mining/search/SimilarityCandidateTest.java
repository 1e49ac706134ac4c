package org.motiondex.mining.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import org.motiondex.mining.RandomData;
import org.motiondex.mining.SeededProperty;
import org.motiondex.mining.model.Descriptor;
import org.motiondex.mining.model.Hit;
import org.motiondex.mining.signal.Interval;
import org.motiondex.mining.signal.dtw.ResampledShape;

class SimilarityCandidateTest {
    private static SimilarityCandidate candidate(int recording, double score, byte[] sketch) {
        return new SimilarityCandidate(
                new Hit(recording, new Interval(0, 1), score), new Descriptor(sketch, ResampledShape.EMPTY));
    }

    @SeededProperty
    void aHitLikeTheBestOvertakesOneThatResemblesOnlyTheQuery(@ForAll Random random) {
        byte[] kind = RandomData.sketch(random);
        List<SimilarityCandidate> candidates = List.of(
                candidate(0, 0.9, kind),
                candidate(1, 0.7, RandomData.sketch(random)),
                candidate(2, 0.6, kind),
                candidate(3, 0.1, RandomData.sketch(random)));
        assertThat(SimilarityCandidate.reranked(candidates)
                        .sorted(Hit.BEST_FIRST)
                        .limit(2))
                .extracting(Hit::recording)
                .containsOnly(0, 2);
    }
}
