package org.motiondex.mining.index;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import it.unimi.dsi.fastutil.ints.IntSet;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.junit.jupiter.api.Test;
import org.motiondex.mining.Everyday;
import org.motiondex.mining.InMemoryIndex;
import org.motiondex.mining.Progress;
import org.motiondex.mining.Simulation;
import org.motiondex.mining.method.Methods;
import org.motiondex.mining.method.TranscriptModel;
import org.motiondex.mining.model.BlockGrid;
import org.motiondex.mining.model.Corpus;
import org.motiondex.mining.model.Filter;
import org.motiondex.mining.model.Hit;
import org.motiondex.mining.model.Model;
import org.motiondex.mining.model.Options;
import org.motiondex.mining.model.Query;
import org.motiondex.mining.ngram.Condition;
import org.motiondex.mining.ngram.Conjunction;
import org.motiondex.mining.ngram.RunNgrams;
import org.motiondex.mining.search.IndexSearcher;
import org.motiondex.mining.search.Scope;
import org.motiondex.mining.search.Search;
import org.motiondex.mining.signal.Signal;
import org.motiondex.mining.transcript.TranscriptSpec;
import org.motiondex.mining.transcript.Transcripts;

class SegmentMergerTest {
    private static final List<Signal> SIGNALS = IntStream.rangeClosed(1, 4)
            .mapToObj(p -> (p == 3
                            ? new Simulation(p).trial("squat")
                            : Everyday.of(p).signal())
                    .only(name -> name.startsWith("waist.acc")))
            .toList();
    private static final Model MODEL = Methods.trainer(Methods.DEFAULT, new Options(Map.of("k", 6)))
            .fit(
                    new Corpus(List.of(new Corpus.Recording(
                            SIGNALS.get(0),
                            "p1",
                            Everyday.of(1).trials().stream()
                                    .filter(t -> t.label().equals("squat"))
                                    .toList()))),
                    Progress.NONE);
    private static final Indexer INDEXER = new Indexer(MODEL);
    private static final List<List<byte[]>> PARTS = InMemoryIndex.entries(MODEL, SIGNALS).stream()
            .map(entry -> entry.parts().stream().map(Supplier::get).toList())
            .toList();

    private final Directory directory = new ByteBuffersDirectory();

    /** Recording {@code n} has the signal {@code n} modulo their count. */
    private SegmentView segment(String name, IntStream recordings, int... dead) throws IOException {
        try (SegmentWriter writer = INDEXER.writer(directory)) {
            for (int recording : recordings.toArray()) {
                for (byte[] part : PARTS.get(recording % PARTS.size())) {
                    writer.add(recording, recording, part);
                }
            }
            writer.finish(name);
        }
        IndexSegment segment = IndexSegment.open(directory, name);
        INDEXER.match(segment, List.of(), directory, name + ".matches", Progress.NONE);
        return new SegmentView(segment, MatchList.open(directory, name + ".matches"), IntSet.of(dead));
    }

    private static List<List<Hit>> answers(Filter filter, SegmentView... views) {
        IndexSearcher index = new IndexSearcher(TranscriptModel.of(MODEL), List.of(views));
        Query query = MODEL.query(SIGNALS.get(2), null);
        TranscriptSpec spec = TranscriptModel.of(MODEL).specs().get(0);
        return List.of(
                index.similar(query, new Search(Scope.ANYWHERE, filter, 8, null, Search.EXHAUSTIVE)),
                index.similar(query, new Search(Scope.RECORDINGS, filter, 8, null, Search.EXHAUSTIVE)),
                index.matches("squat", 0.0, new Search(Scope.ANYWHERE, filter, 1000, null, 0)),
                index.blocksFor(
                        new Conjunction(
                                List.of(Condition.parse(
                                        "c+d", spec, TranscriptModel.of(MODEL).primitives(spec))),
                                0),
                        filter),
                index.discords(filter, 3));
    }

    @Test
    void mergedSegmentsAnswerAsOneThatNeverHadTheDeadRecording() throws IOException {
        List<List<Hit>> expected = answers(Filter.ALL, segment("plain", IntStream.of(1, 2, 3)));
        assertThat(expected).allSatisfy(hits -> assertThat(hits).isNotEmpty());
        List<SegmentView> inputs = List.of(segment("a", IntStream.of(0, 1), 0), segment("b", IntStream.of(2, 3)));
        assertThat(answers(Filter.ALL, inputs.toArray(SegmentView[]::new))).isEqualTo(expected);
        SegmentMerger.merge(inputs, directory, "merged");
        MatchList.merge(inputs, directory, "merged.matches");
        IndexFiles.verify(directory, "merged");
        IndexSegment merged = IndexSegment.open(directory, "merged");
        assertThat(answers(
                        Filter.ALL, new SegmentView(merged, MatchList.open(directory, "merged.matches"), IntSet.of())))
                .isEqualTo(expected);
        assertThat(merged.bytes())
                .isCloseTo(directory.fileLength("plain"), within(directory.fileLength("plain") / 100));
    }

    @Test
    void aWriterThatSpillsListsEverySlotWhereAScanFindsTheWord() throws IOException {
        IndexSegment segment = segment("many", IntStream.range(0, 80)).segment();
        assertThat(segment.blockCount()).isGreaterThan(128);
        assertThat(directory.listAll()).containsExactly("many", "many.matches");
        List<TranscriptSpec> specs = TranscriptModel.of(MODEL).specs();
        int spec = RunNgrams.slotted(specs)[0];
        for (String prefix : List.of("b", "cd", "cdc")) {
            Pattern runs = Pattern.compile("(?=" + prefix.replaceAll(".", "$0+") + ")");
            Set<Integer> scanned = new TreeSet<>();
            for (int block = 0; block < segment.blockCount(); block++) {
                int first = block * BlockGrid.LISTED_SLOTS;
                runs.matcher(Transcripts.spell(
                                segment.transcripts(block).unpack(specs).symbols()[spec]))
                        .results()
                        .forEach(found -> scanned.add(first + found.start() / 40));
            }
            assertThat(segment.slotLists(specs).placesUnder(spec, prefix).stream()
                            .boxed()
                            .toList())
                    .as(prefix)
                    .isEqualTo(List.copyOf(scanned));
        }
    }
}
