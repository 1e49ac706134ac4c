package org.motiondex.mining.template.spotting;

import static org.assertj.core.api.Assertions.assertThat;

import it.unimi.dsi.fastutil.ints.IntSet;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import org.apache.commons.collections4.ListUtils;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.motiondex.mining.Everyday;
import org.motiondex.mining.InMemoryIndex;
import org.motiondex.mining.Progress;
import org.motiondex.mining.Simulation;
import org.motiondex.mining.index.IndexEntry;
import org.motiondex.mining.index.Indexer;
import org.motiondex.mining.index.MatchList;
import org.motiondex.mining.index.SegmentView;
import org.motiondex.mining.method.LayeredTrainer;
import org.motiondex.mining.method.Methods;
import org.motiondex.mining.method.TranscriptModel;
import org.motiondex.mining.model.Corpus;
import org.motiondex.mining.model.Filter;
import org.motiondex.mining.model.Hit;
import org.motiondex.mining.model.Model;
import org.motiondex.mining.model.Occurrence;
import org.motiondex.mining.model.Options;
import org.motiondex.mining.model.Query;
import org.motiondex.mining.model.RecordingSlice;
import org.motiondex.mining.search.IndexSearcher;
import org.motiondex.mining.search.Scope;
import org.motiondex.mining.search.Search;
import org.motiondex.mining.signal.Interval;
import org.motiondex.mining.signal.Signal;
import org.motiondex.mining.signal.dtw.DownsampledSignal;

/** Template search in the simulated everyday life of people whom the model has not seen. */
class EverydaySpottingTest {
    private static final List<Simulation.Session> TAUGHT =
            IntStream.rangeClosed(1, 3).mapToObj(Everyday::of).toList();
    private static final Simulation.Session STRANGER = Everyday.of(11);
    private static final Model MODEL = fit(session -> session.trials(), true);

    private static Model fit(Function<Simulation.Session, List<Corpus.Trial>> labels, boolean fullyLabelled) {
        Corpus corpus = new Corpus(IntStream.range(0, TAUGHT.size())
                .mapToObj(p -> new Corpus.Recording(
                        TAUGHT.get(p).signal(), "p" + p, labels.apply(TAUGHT.get(p)), List.of(), fullyLabelled))
                .toList());
        return Methods.read(Methods.write(
                Methods.trainer(Methods.DEFAULT, new Options(Map.of())).fit(corpus, Progress.NONE)));
    }

    private static IndexSearcher index(Model model, Signal signal) {
        return InMemoryIndex.of(model, List.of(signal));
    }

    private static List<Interval> matches(IndexSearcher index, String label) {
        return index.matches(label, null, new Search(Scope.ANYWHERE, 1000)).stream()
                .map(Hit::interval)
                .toList();
    }

    private static void assertFinds(IndexSearcher index, List<String> labels, double least) {
        assertThat(labels)
                .allSatisfy(label -> assertThat(
                                Everyday.fScore(matches(index, label), Everyday.places(STRANGER, label)))
                        .as(() -> label + " at " + Everyday.places(STRANGER, label) + ": " + matches(index, label))
                        .isGreaterThanOrEqualTo(least));
    }

    @Test
    void oneMechanismFindsMomentsRepetitionsEpisodesAndLabelsInsideOthers() {
        assertFinds(index(MODEL, STRANGER.signal()), Everyday.LABELS, 0.85);
    }

    @Test
    void nodesMayBeWornAnyWayRound() {
        assertFinds(index(MODEL, Simulation.turned(STRANGER.signal(), 0, 1)), Everyday.LABELS, 0.85);
    }

    @Test
    void aRecordingWithoutItsGyroscopesIsJudgedByTheSameThresholds() {
        assertFinds(
                index(MODEL, STRANGER.signal().only(name -> name.contains("acc"))),
                List.of("curl", "squat", "stumble", "walk"),
                0.85);
    }

    @Test
    void theTimelineShowsTheMatchesOneAtATime() {
        List<Occurrence> timeline = MODEL.timeline(
                new RecordingSlice(STRANGER.signal(), STRANGER.signal().span(), null));
        assertThat(timeline.stream().filter(o -> o.label().equals("bend")).map(Occurrence::interval))
                .containsExactlyInAnyOrderElementsOf(matches(index(MODEL, STRANGER.signal()), "bend"));
        for (int i = 1; i < timeline.size(); i++) {
            assertThat(timeline.get(i).interval().overlap(timeline.get(i - 1).interval()))
                    .isLessThan(1e-6);
        }
    }

    @Test
    void threeExamplesOfOneLabelSufficeThoughTheUnlabelledTimeHoldsMore() {
        Model model = fit(
                session -> List.of(
                        new Corpus.Trial(Everyday.places(session, "stumble").get(0), "stumble")),
                false);
        assertFinds(index(model, STRANGER.signal()), List.of("stumble"), 1);
    }

    /** The model with new templates, for a corpus in which each session stands many times and has labels once. */
    private static Model relearned(
            Model active, int recordings, boolean afresh, BiPredicate<Integer, Corpus.Trial> labelled) {
        Corpus large = new Corpus(IntStream.range(0, recordings)
                .mapToObj(r -> new Corpus.Recording(
                        TAUGHT.get(r % TAUGHT.size()).signal(),
                        "p" + r % TAUGHT.size(),
                        TAUGHT.get(r % TAUGHT.size()).trials().stream()
                                .filter(t -> r < TAUGHT.size() && labelled.test(r, t))
                                .toList()))
                .toList());
        TranscriptStore stored = new Indexer(MODEL)
                .transcripts(
                        List.of(InMemoryIndex.segment(
                                MODEL,
                                InMemoryIndex.entries(
                                        MODEL,
                                        TAUGHT.stream()
                                                .map(Simulation.Session::signal)
                                                .toList()))),
                        IntStream.range(0, recordings)
                                .mapToObj(r -> r % TAUGHT.size())
                                .toList());
        LayeredTrainer trainer = (LayeredTrainer) Methods.trainer(Methods.DEFAULT, new Options(Map.of()));
        return Methods.read(Methods.write(trainer.relearn(active, large, stored, afresh, Progress.NONE)));
    }

    @Test
    void inALargeArchiveOnlyLabelsWithNewVerdictsAreLearnedAndMatchedAgain() throws IOException {
        Model before = relearned(
                MODEL,
                600,
                false,
                (r, t) ->
                        t.label().matches("squat|tremor") || (r < 2 && t.label().equals("bend")));
        Model after = relearned(before, 600, false, (r, t) -> t.label().matches("squat|tremor|bend|stumble"));
        Indexer indexer = new Indexer(after);
        assertThat(indexer.keptFrom(before)).containsExactly("squat", "tremor");
        assertThat(new Indexer(relearned(before, 600, true, (r, t) -> t.label().equals("squat"))).keptFrom(before))
                .isEmpty();

        // Only the first recording has what the changed labels find, so the second's places are carried over.
        Signal calm = new Simulation(12)
                .session(List.of("squat", "shiver", "squat", "shiver", "squat"), 3, 25)
                .signal();
        List<IndexEntry> entries = InMemoryIndex.entries(MODEL, List.of(STRANGER.signal(), calm));
        SegmentView earlier = InMemoryIndex.segment(before, entries);
        Directory directory = new ByteBuffersDirectory();
        indexer.match(
                earlier.segment(),
                List.of(new Indexer.EarlierMatches(before, earlier.matches())),
                directory,
                "matches",
                Progress.NONE);
        IndexSearcher updated = new IndexSearcher(
                TranscriptModel.of(after),
                List.of(new SegmentView(earlier.segment(), MatchList.open(directory, "matches"), IntSet.of())));
        IndexSearcher anew =
                new IndexSearcher(TranscriptModel.of(after), List.of(InMemoryIndex.segment(after, entries)));
        assertThat(after.labels())
                .allSatisfy(label -> assertThat(matches(updated, label))
                        .isNotEmpty()
                        .containsExactlyInAnyOrderElementsOf(matches(anew, label)));
        assertThat(updated.matches("tremor", null, new Search(Scope.ANYWHERE, 100)))
                .anyMatch(hit -> hit.recording() == 1);
    }

    @Test
    void theListsSkipMostOfTheTimeForARareLabelAndKeepItsMatches() {
        // Filters are learned only in a large collection.
        Model model = relearned(MODEL, 96, false, (r, trial) -> trial.label().equals("squat"));
        // The entry is the earlier model's: the two have one vocabulary.
        SegmentView view = InMemoryIndex.segment(model, InMemoryIndex.entries(MODEL, List.of(STRANGER.signal())));
        Indexer indexer = new Indexer(model);
        assertThat(indexer.spotting(view.segment(), true).scoredSeconds("squat"))
                .isLessThan(STRANGER.signal().span().length() / 2);
        assertThat(matches(new IndexSearcher(TranscriptModel.of(model), List.of(view)), "squat"))
                .hasSizeGreaterThanOrEqualTo(4)
                .containsExactlyInAnyOrderElementsOf(
                        indexer
                                .spotting(view.segment(), false)
                                .places(List.of("squat"), Progress.NONE)
                                .get("squat")
                                .stream()
                                .filter(hit ->
                                        hit.score() >= TranscriptModel.of(model).anywhereAlpha("squat"))
                                .map(Hit::interval)
                                .toList());
    }

    @Test
    void aBudgetThatBitesStillFindsMostOfWhatAScanFinds() {
        IndexSearcher index = InMemoryIndex.of(
                MODEL, TAUGHT.stream().map(Simulation.Session::signal).toList());
        List<Query> queries = STRANGER.trials().stream()
                .filter(trial ->
                        trial.interval().length() > 1.5 && trial.interval().length() < 5)
                .map(trial ->
                        MODEL.query(STRANGER.signal().read(trial.interval()).fromZero(), null))
                .toList();
        LongAdder asked = new LongAdder();
        Filter counting = new Filter() {
            @Override
            public boolean admits(int recording) {
                return true;
            }

            @Override
            public boolean admits(int recording, Interval place) {
                asked.increment();
                return true;
            }
        };
        LongFunction<List<List<Hit>>> answers = budget -> queries.stream()
                .map(query -> index.similar(query, new Search(Scope.ANYWHERE, counting, 5, null, budget)))
                .toList();
        List<List<Hit>> scanned = answers.apply(Search.EXHAUSTIVE);
        long askedByScan = asked.sumThenReset();
        List<List<Hit>> found = answers.apply(100);
        assertThat(asked.sum()).as("windows looked at").isLessThan(askedByScan);
        assertThat(IntStream.range(0, queries.size())
                        .mapToLong(q -> scanned.get(q).stream()
                                .filter(best -> found.get(q).stream()
                                        .anyMatch(hit -> hit.recording() == best.recording()
                                                && Everyday.agree(hit.interval(), best.interval())))
                                .count())
                        .sum())
                .isGreaterThanOrEqualTo(Math.round(0.9 * 5 * queries.size()));
    }

    @Test
    void aTemplatesNgramsAreListedAndExplainAMatchByTheNodeThatMoves() {
        assertThat(TranscriptModel.of(MODEL).anywhereNgrams("tremor"))
                .isNotEmpty()
                .allMatch(mark -> mark.gain() > 0);
        RecordingSlice curl = new RecordingSlice(
                STRANGER.signal(), Everyday.places(STRANGER, "curl").get(2), null);
        assertThat(TranscriptModel.of(MODEL)
                        .explain(curl, "curl")
                        .channels()
                        .get(0)
                        .channel())
                .startsWith("wrist.");
    }

    @ParameterizedTest
    @ValueSource(strings = {"acc", "gyro", "waist.acc"})
    void aQueryWithSomeOfTheChannelsFindsItsOwnSourceFirst(String kept) {
        IndexSearcher index = index(MODEL, STRANGER.signal());
        // Simulated takes differ by less than a shift of half a step does, so the query starts on the downsampled
        // signals' grid.
        for (Interval own : ListUtils.union(Everyday.places(STRANGER, "bend"), Everyday.places(STRANGER, "squat"))) {
            Signal part = STRANGER.signal()
                    .read(
                            new Interval(
                                    Math.rint(own.start() / DownsampledSignal.STEP) * DownsampledSignal.STEP,
                                    own.end()),
                            name -> name.contains(kept))
                    .fromZero();
            assertThat(index.similar(MODEL.query(part, null), new Search(Scope.ANYWHERE, 3))
                            .get(0)
                            .interval())
                    .matches(found -> Everyday.agree(found, own), "lies at " + own);
        }
    }
}
