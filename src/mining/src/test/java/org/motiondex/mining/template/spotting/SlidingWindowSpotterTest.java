package org.motiondex.mining.template.spotting;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.motiondex.mining.Everyday;
import org.motiondex.mining.InMemoryIndex;
import org.motiondex.mining.Progress;
import org.motiondex.mining.Simulation;
import org.motiondex.mining.index.IndexEntry;
import org.motiondex.mining.index.Indexer;
import org.motiondex.mining.index.SegmentView;
import org.motiondex.mining.method.Methods;
import org.motiondex.mining.method.TranscriptModel;
import org.motiondex.mining.model.Hit;
import org.motiondex.mining.model.Model;
import org.motiondex.mining.model.Options;
import org.motiondex.mining.model.RecordingSlice;
import org.motiondex.mining.model.Template;
import org.motiondex.mining.search.IndexSearcher;
import org.motiondex.mining.search.Scope;
import org.motiondex.mining.search.Search;
import org.motiondex.mining.signal.Interval;
import org.motiondex.mining.transcript.Transcripts;

class SlidingWindowSpotterTest {
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void classicMatchesInsideARecordingHoldTheirShareAndTheListsLoseNone(boolean collapse) {
        Model model = Methods.read(Methods.write(Methods.trainer(
                        "classic",
                        new Options(Map.of("clustering", "kmeans", "kRule", "fixed", "k", 8, "collapse", collapse)))
                .fit(Simulation.corpus(3, 2), Progress.NONE)));
        Simulation.Session session =
                new Simulation(1).session(List.of("squat", "jump", "wave", "squat", "jump", "squat"), 12, 50);
        SegmentView view = InMemoryIndex.segment(model, List.of(IndexEntry.of(model, session.signal(), "p1", null)));
        Indexer indexer = new Indexer(model);
        List<Hit> hits = new IndexSearcher(TranscriptModel.of(model), List.of(view))
                .matches("squat", null, new Search(Scope.ANYWHERE, 100));
        List<Interval> squats = Everyday.places(session, "squat");
        assertThat(hits.subList(0, 3))
                .allMatch(hit -> squats.stream().anyMatch(squat -> Everyday.agree(squat, hit.interval())));
        assertThat(indexer.spotting(view.segment(), true).scoredSeconds("squat"))
                .isLessThan(session.signal().span().length());
        assertThat(indexer.spotting(view.segment(), false).places(List.of("squat"), Progress.NONE).get("squat").stream()
                        .filter(hit -> hit.score() >= 0.5))
                .containsExactlyInAnyOrderElementsOf(hits);
        List<Template.WeightedNgram> marks = TranscriptModel.of(model).anywhereNgrams("squat");
        for (Hit hit : hits) {
            byte[][] symbols = TranscriptModel.of(model)
                    .transcripts(new RecordingSlice(session.signal(), hit.interval(), "p1"), spec -> true)
                    .symbols();
            long held = marks.stream()
                    .map(Template.WeightedNgram::ngram)
                    .filter(ngram -> {
                        byte[] own = symbols[TranscriptModel.of(model).specs().indexOf(ngram.spec())];
                        return Transcripts.spell(collapse ? Transcripts.collapsed(own) : own)
                                .contains(ngram.letters());
                    })
                    .count();
            assertThat(hit.score()).isEqualTo((double) held / marks.size());
        }
    }
}
