package org.motiondex.mining.template.spotting;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.motiondex.mining.Everyday;
import org.motiondex.mining.InMemoryIndex;
import org.motiondex.mining.Progress;
import org.motiondex.mining.Simulation;
import org.motiondex.mining.method.Methods;
import org.motiondex.mining.method.TrainingWarnings;
import org.motiondex.mining.model.Corpus;
import org.motiondex.mining.model.Hit;
import org.motiondex.mining.model.Model;
import org.motiondex.mining.model.Options;
import org.motiondex.mining.search.IndexSearcher;
import org.motiondex.mining.search.Scope;
import org.motiondex.mining.search.Search;
import org.motiondex.mining.signal.Interval;
import org.motiondex.mining.signal.Signal;

/** Templates from a corpus that lacks something. */
class SparseTrainingTest {
    private static Model fit(List<Corpus.Recording> recordings) {
        return Methods.trainer(Methods.DEFAULT, new Options(Map.of("channels", "waist.*")))
                .fit(new Corpus(recordings), Progress.NONE);
    }

    private static List<Interval> matches(Model model, Signal signal, String label) {
        IndexSearcher index = InMemoryIndex.of(model, List.of(signal));
        return index.matches(label, null, new Search(Scope.ANYWHERE, 100)).stream()
                .map(Hit::interval)
                .toList();
    }

    private static List<String> warnings(List<Corpus.Recording> recordings, Model model) {
        return TrainingWarnings.of(new Corpus(recordings), model, recording -> Optional.empty());
    }

    @ParameterizedTest
    @CsvSource({"walk,4", "sit-to-stand,1"})
    void aLabelThatCoversAllTheTrainingTimeDoesNotMatchEverything(String label, int times) {
        List<Corpus.Recording> recordings = IntStream.rangeClosed(1, 4)
                .mapToObj(person -> new Simulation(person)
                        .session(Collections.nCopies(times, label), 0.01, 25)
                        .signal())
                .map(signal -> new Corpus.Recording(signal, null, List.of(new Corpus.Trial(signal.span(), label))))
                .toList();
        Model model = fit(recordings);
        List<String> doings =
                new ArrayList<>(List.of("jump", "jump", "jump", "jump", "wave", "rest", "stand-to-sit", "rest"));
        doings.addAll(label.equals("walk") ? List.of("sit-to-stand", "rest") : List.of());
        doings.addAll(Collections.nCopies(times, label));
        doings.addAll(List.of("rest", "rest", "wave", "jump", "jump", "jump", "jump"));
        Simulation.Session day = new Simulation(9).session(doings, 0.01, 25);
        List<Interval> truth = Interval.union(Everyday.places(day, label), 0.1);
        assertThat(matches(model, day.signal(), label))
                .singleElement()
                .matches(match -> Everyday.agree(match, truth.get(0)), "lies at " + truth);
        assertThat(warnings(recordings, model))
                .singleElement()
                .asString()
                .contains(label, "nothing shows what it is not");
    }

    @Test
    void aLabelWhereTheModelsChannelsHaveNoValuesMatchesNothingAndIsReported() {
        Simulation.Session session =
                new Simulation(1).session(List.of("squat", "walk", "squat", "wave", "squat", "jump"), 3, 25);
        Interval dropout = Everyday.places(session, "wave").get(0).widened(1);
        session.signal()
                .only(name -> name.startsWith("waist"))
                .channels()
                .forEach(c -> Arrays.fill(
                        c.values(),
                        (int) c.track().indexAt(dropout.start()),
                        (int) c.track().indexAt(dropout.end()),
                        Float.NaN));
        List<Corpus.Recording> recordings = List.of(new Corpus.Recording(session.signal(), null, session.trials()));
        Model model = fit(recordings);
        Signal day = new Simulation(1)
                .session(List.of("squat", "jump", "squat"), 3, 25)
                .signal();
        assertThat(matches(model, day, "wave")).isEmpty();
        assertThat(matches(model, day, "squat")).hasSize(2);
        assertThat(warnings(recordings, model)).singleElement().asString().contains("wave", "have values");
    }
}
