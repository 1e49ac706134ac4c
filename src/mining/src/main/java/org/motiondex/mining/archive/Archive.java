package org.motiondex.mining.archive;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.motiondex.mining.model.Filter;
import org.motiondex.mining.model.SimilarityCandidate;
import org.motiondex.mining.model.Hit;
import org.motiondex.mining.model.Query;
import org.motiondex.mining.model.Search;
import org.motiondex.mining.pattern.Conjunction;
import org.motiondex.mining.pattern.RunNgrams;
import org.motiondex.mining.store.BlockGrid;
import org.motiondex.mining.store.IndexSegment;
import org.motiondex.mining.store.SegmentView;
import org.motiondex.mining.transcript.TranscriptSpec;
import org.roaringbitmap.FastAggregation;

/** The blocks of a collection's recordings, as some segments hold them at one moment. */
public record Archive(BlockMaker maker, List<SegmentView> segments) {
    /** Whether any recording is too long to count as one interval. */
    public boolean hasContinuous() {
        return segments.stream()
                .filter(view -> view.segment().hasContinuous())
                .anyMatch(view -> view.members()
                        .anyMatch(member -> member.seconds() > BlockGrid.SHORT_SECONDS
                                && view.segment()
                                                .blocks(member.recording(), member.span())
                                                .count()
                                        > 0));
    }

    public List<SimilarityCandidate> similar(Query query, Search search) {
        return new SubsequenceSearch(
                        new IvfScan(
                                segments, requireNonNull(maker.sketcher()).cells(), search),
                        maker,
                        search)
                .find(query);
    }

    /** The blocks in which the conditions may hold, in order of recording and time. */
    public List<Hit> candidates(Conjunction conjunction, Filter filter) {
        List<TranscriptSpec> specs = maker.transcriber().specs();
        List<Hit> blocks = new ArrayList<>();
        for (SegmentView view : segments) {
            IndexSegment segment = view.segment();
            FastAggregation.and(conjunction.conditions().stream()
                            .map(condition -> RunNgrams.candidates(condition, specs, segment.blockLists(specs)))
                            .iterator())
                    .stream()
                    .mapToObj(block -> new Hit(segment.block(block).recording(), segment.span(block), 1))
                    .filter(block -> view.isLive(block.recording()) && filter.admits(block.recording()))
                    .forEach(blocks::add);
        }
        blocks.sort(Comparator.comparingInt(Hit::recording)
                .thenComparingDouble(block -> block.interval().start()));
        return blocks;
    }

    public MotifDiscovery recurrence(Filter filter) {
        return new MotifDiscovery(
                segments.stream()
                        .flatMap(view -> view.members()
                                .filter(member -> filter.admits(member.recording()))
                                .map(member -> new RecordingBlocks(view.segment(), member)))
                        .sorted(Comparator.comparingInt(RecordingBlocks::recording))
                        .toList(),
                filter);
    }

    Optional<RecordingBlocks> blocks(int recording) {
        return SegmentView.holding(segments, recording)
                .map(segment -> new RecordingBlocks(segment, requireNonNull(segment.member(recording))));
    }
}
