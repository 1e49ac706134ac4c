package org.motiondex.mining.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ForkJoinPool;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.motiondex.mining.InMemoryIndex;
import org.motiondex.mining.Progress;
import org.motiondex.mining.Simulation;
import org.motiondex.mining.codec.Envelope;
import org.motiondex.mining.index.IndexEntry;
import org.motiondex.mining.model.Corpus;
import org.motiondex.mining.model.Hit;
import org.motiondex.mining.model.Model;
import org.motiondex.mining.model.Options;
import org.motiondex.mining.model.Query;
import org.motiondex.mining.model.RecordingSlice;
import org.motiondex.mining.model.Template;
import org.motiondex.mining.search.IndexSearcher;
import org.motiondex.mining.search.Scope;
import org.motiondex.mining.search.Search;
import org.motiondex.mining.signal.Channel;
import org.motiondex.mining.transcript.TranscriptSpec;
import org.motiondex.mining.transcript.Transcripts;

class MethodsTest {
    private static final Corpus CORPUS = Simulation.corpus(3, 2);

    private static Model fit(String method, Map<String, ?> options, Corpus corpus) {
        return Methods.trainer(method, new Options(options)).fit(corpus, Progress.NONE);
    }

    private static long rightOfSix(Model model) {
        Simulation stranger = new Simulation(9);
        return Simulation.MOVEMENTS.stream()
                .filter(m -> model.classify(new Query(stranger.trial(m), null))
                        .label()
                        .equals(m))
                .count();
    }

    @ParameterizedTest
    @CsvSource({"multiscale,kmeans,6", "multiscale,gmm,6", "classic,gmm,4", "classic,kmeans,4"})
    void aStoredModelKnowsAStrangerDespiteConstantAndQuantisedChannels(String method, String clustering, int least) {
        UnaryOperator<Channel> spoil = c -> {
            float[] values = c.values().clone();
            for (int i = 0; i < values.length; i++) {
                values[i] = c.name().equals("waist.gyro.z")
                        ? 0.5f
                        : c.name().equals("waist.acc.y") ? Math.round(values[i]) : values[i];
            }
            return c.with(values);
        };
        Corpus spoiled = Simulation.changed(
                CORPUS, signal -> signal.only(n -> !n.startsWith("wrist")).map(spoil));
        byte[] file = Methods.write(fit(method, Map.of("clustering", clustering), spoiled));
        assertThat(Arrays.equals(Methods.write(Methods.read(file)), file)).isTrue();
        assertThat(rightOfSix(Methods.read(file))).isGreaterThanOrEqualTo(least);
    }

    @Test
    void theModelDoesNotDependOnTheNumberOfThreads() throws Exception {
        Corpus small = Simulation.smallCorpus(1);
        byte[] alone = new ForkJoinPool(1)
                .submit(() -> Methods.write(fit("multiscale", Map.of(), small)))
                .get();
        assertThat(Arrays.equals(
                        new ForkJoinPool(5)
                                .submit(() -> Methods.write(fit("multiscale", Map.of(), small)))
                                .get(),
                        alone))
                .isTrue();
    }

    @Test
    void classicMatchesAreThoseThatAScanOfTheTranscriptsFinds() {
        Model model = fit("classic", Map.of("clustering", "kmeans", "kRule", "fixed", "alpha", "learned"), CORPUS);
        IndexSearcher index = new IndexSearcher(
                TranscriptModel.of(model),
                List.of(InMemoryIndex.segment(
                        model,
                        CORPUS.recordings().stream()
                                .map(r -> IndexEntry.of(model, r.source(), r.subject(), null))
                                .toList())));
        List<Map<TranscriptSpec, String>> transcripts = new ArrayList<>();
        for (Corpus.Recording r : CORPUS.recordings()) {

            byte[][] symbols = TranscriptModel.of(model)
                    .transcripts(new RecordingSlice(r.source(), r.source().span(), r.subject()), spec -> true)
                    .symbols();
            transcripts.add(IntStream.range(0, symbols.length)
                    .boxed()
                    .collect(Collectors.toMap(
                            TranscriptModel.of(model).specs()::get, l -> Transcripts.spell(symbols[l]))));
        }
        for (Template template : TranscriptModel.of(model).templates()) {
            List<Integer> scanned = IntStream.range(0, transcripts.size())
                    .filter(r -> template.ngrams().stream()
                                    .filter(m -> transcripts
                                            .get(r)
                                            .get(m.ngram().spec())
                                            .contains(m.ngram().letters()))
                                    .count()
                            >= template.alpha() * template.ngrams().size() - 1e-6)
                    .boxed()
                    .toList();
            assertThat(index.matches(template.label(), null, new Search(Scope.RECORDINGS, 100)))
                    .extracting(Hit::recording)
                    .isNotEmpty()
                    .containsExactlyInAnyOrderElementsOf(scanned);
        }
    }

    @Test
    void moreTrialsThanOneShardHoldsAreAllLearned() {
        Corpus many = Simulation.changed(Simulation.corpus(20, 17), signal -> signal.only("thigh.gyro.y"::equals));
        Model model = fit("multiscale", Map.of(), many);
        assertThat(TranscriptModel.of(model).templates())
                .extracting(Template::trials)
                .containsOnly(340);
        assertThat(rightOfSix(model)).isEqualTo(6);
    }

    @Test
    void damagedTooOldAndTooNewAreDifferentErrors() {
        byte[] damaged = new Envelope("MDXM", "", 1, 1).seal(out -> out.text("classic"));
        damaged[9]++;
        assertThatThrownBy(() -> Methods.read(damaged)).hasMessageContaining("damaged");
        assertThatThrownBy(() -> Methods.read(new Envelope("MDXM", "", 0, 0).seal(out -> {})))
                .hasMessageContaining("too old");
        assertThatThrownBy(() -> Methods.read(new Envelope("MDXM", "", 99, 99).seal(out -> {})))
                .hasMessageContaining("too new");
    }
}
