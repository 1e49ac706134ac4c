package org.motiondex.mining.evaluation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.motiondex.mining.Progress;
import org.motiondex.mining.Simulation;
import org.motiondex.mining.model.Corpus;
import org.motiondex.mining.model.Options;
import org.motiondex.mining.signal.Interval;
import org.motiondex.mining.signal.Signal;

class EvaluationTest {
    /** Three subjects have a recording each, with eight trials of two labels and one that overlaps the first. */
    private final List<LabelledSignal> cases = IntStream.range(0, 27)
            .mapToObj(c -> new LabelledSignal(
                    Signal.of(List.of()), "l" + c % 9 % 2, "p" + c / 9, c / 9, new Interval(c % 9 % 8, c % 9 % 8 + 1)))
            .toList();

    @ParameterizedTest
    @EnumSource(value = Protocol.class, names = "K_FOLD_OVER_WINDOWS", mode = EnumSource.Mode.EXCLUDE)
    void noSampleOfATestTrialIsFittedOn(Protocol protocol) {
        List<Protocol.Fold> folds = protocol.folds(cases, 4, List.of("p1"), 1);
        for (Protocol.Fold fold : folds) {
            boolean byPerson = protocol == Protocol.LEAVE_ONE_SUBJECT_OUT || protocol == Protocol.TEST_SUBJECTS;
            assertThat(fold.test())
                    .isNotEmpty()
                    .noneMatch(test -> fold.train().stream()
                            .anyMatch(train -> train.recording() == test.recording()
                                    && (byPerson || train.place().overlap(test.place()) > 0)));
        }
        assertThat(folds.stream().mapToInt(fold -> fold.test().size()).sum())
                .isEqualTo(protocol == Protocol.HALF ? 13 : protocol == Protocol.TEST_SUBJECTS ? 9 : 27);
    }

    @Test
    void figuresFollowFromTheCounts() {
        ConfusionCounts tally = new ConfusionCounts(List.of("a", "b"));
        Stream.of("aa", "aa", "ab", "bb").forEach(pair -> tally.add(pair.substring(0, 1), List.of(pair.substring(1))));
        tally.add("b", List.of());
        Results results = tally.results(1, 0, 0);
        assertThat(results.labels())
                .containsExactly(
                        new Results.LabelResult("a", 3, 1, 0.6667, 0.8),
                        new Results.LabelResult("b", 2, 0.5, 0.5, 0.5));
        assertThat(List.of(results.accuracy(), results.f(), (double) results.unanswered()))
                .containsExactly(0.6, 0.65, 1.0);
    }

    @Test
    void thePapersStudiesAreRun() {
        Corpus corpus = Simulation.corpus(2, 2);
        Function<String, Results> study = name -> new Evaluation(
                        "classic",
                        Map.of("channels", "thigh.gyro.y,wrist.acc.x", "k", 6),
                        new Options(Map.of("protocol", "half", "study", name)))
                .run(corpus, Progress.NONE)
                .results();
        Results grid = study.apply("grid");
        assertThat(grid.variants()).hasSize(42).contains(grid.as("n=3 t=3"));
        assertThat(study.apply("clustering").variants()).hasSize(2).startsWith(grid.as("gmm"));
        Results templates = study.apply("templates");
        assertThat(templates.variants())
                .hasSize(14)
                .extracting(Results.Variant::setting)
                .containsOnly("alpha=0.5", "alpha=learned");
        assertThat(IntStream.range(0, 6))
                .allMatch(l -> templates.presence()[l][l]
                        > Arrays.stream(templates.presence()[l]).average().orElseThrow());
    }
}
