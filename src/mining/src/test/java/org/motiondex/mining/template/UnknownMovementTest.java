package org.motiondex.mining.template;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.motiondex.mining.InMemoryIndex;
import org.motiondex.mining.Progress;
import org.motiondex.mining.Simulation;
import org.motiondex.mining.method.Methods;
import org.motiondex.mining.model.Classification;
import org.motiondex.mining.model.Corpus;
import org.motiondex.mining.model.Model;
import org.motiondex.mining.model.Options;
import org.motiondex.mining.search.IndexSearcher;
import org.motiondex.mining.search.Scope;
import org.motiondex.mining.search.Search;
import org.motiondex.mining.signal.Signal;

/** Whole trials that are of none of the labels. */
class UnknownMovementTest {
    private static Stream<Corpus.Recording> trials(String movement, int people, boolean accepted, String label) {
        List<Simulation> wearers =
                IntStream.rangeClosed(1, people).mapToObj(Simulation::new).toList();
        return IntStream.range(0, 2 * people).mapToObj(i -> {
            Signal signal = wearers.get(i / 2).trial(movement);
            List<Corpus.Trial> verdict = List.of(new Corpus.Trial(signal.span(), label));
            return new Corpus.Recording(
                    signal, "p" + i / 2, accepted ? verdict : List.of(), accepted ? List.of() : verdict, false);
        });
    }

    private static Model fit(Stream<Corpus.Recording> recordings) {
        return Methods.read(Methods.write(Methods.trainer(Methods.DEFAULT, new Options(Map.of()))
                .fitClassifier(new Corpus(recordings.toList()), Progress.NONE)));
    }

    private static Classification classify(Model model, String movement) {
        return model.classify(model.query(new Simulation(9).trial(movement), null));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 12})
    void withOneLabelOnlyThatMovementIsRecognised(int examples) {
        Model model = fit(trials("sit-to-stand", 6, true, "sit-to-stand").limit(examples));
        assertThat(classify(model, "jump").label()).isEqualTo("sit-to-stand");
        assertThat(classify(model, "jump").scores().get(0).score()).isLessThan(0.4);
        assertThat(Simulation.MOVEMENTS)
                .filteredOn(movement -> classify(model, movement).recognised())
                .containsExactly("sit-to-stand");

        IndexSearcher index = InMemoryIndex.of(
                model,
                Simulation.MOVEMENTS.stream()
                        .map(movement -> new Simulation(9).trial(movement))
                        .toList());
        assertThat(index.matches("sit-to-stand", null, new Search(Scope.RECORDINGS, 10)))
                .extracting(hit -> Simulation.MOVEMENTS.get(hit.recording()))
                .containsExactly("sit-to-stand");
    }

    @Test
    void rejectionsTeachALookAlikeAndLeaveTheOtherLabelsAlone() {
        Supplier<Stream<Corpus.Recording>> labelled =
                () -> Stream.concat(trials("squat", 4, true, "squat"), trials("wave", 4, true, "wave"));
        Model naive = fit(labelled.get());
        Model taught =
                fit(Stream.of(labelled.get(), trials("bend", 4, false, "squat"), trials("wave", 8, false, "squat"))
                        .flatMap(s -> s));
        assertThat(classify(taught, "bend").scores().get(0).score())
                .isLessThan(0.7 * classify(naive, "bend").scores().get(0).score());
        assertThat(Stream.of("bend", "squat", "wave")
                        .map(movement -> classify(taught, movement).recognised()))
                .containsExactly(false, true, true);
    }
}
