package org.motiondex.server.search;

import java.util.ArrayList;
import java.util.List;
import org.motiondex.mining.model.Hit;
import org.motiondex.mining.ngram.Conjunction;
import org.motiondex.mining.search.Scope;
import org.motiondex.mining.signal.Interval;
import org.motiondex.mining.transcript.Transcripts;
import org.motiondex.server.index.IndexSnapshot;
import org.motiondex.server.recording.Selection;
import org.motiondex.server.service.Page;
import org.motiondex.server.service.Paging;
import org.springframework.stereotype.Component;

/** Finds a pattern: the index names the blocks that may hold it, and those are transcribed and checked in order. */
@Component
class PatternScan {
    /**
     * A page ends after this many blocks, about two days of signal, even when it is not full. It is a rule of thumb
     * that bounds the time of one request.
     */
    private static final int BLOCKS_PER_PAGE = 1000;

    private final QueryLoader queries;

    PatternScan(QueryLoader queries) {
        this.queries = queries;
    }

    /** One page of hits. The cursor is the recording number and the time at which the page starts. */
    Page<RecordingHit> page(IndexSnapshot index, Conjunction pattern, Selection selection, Paging paging) {
        long recording = paging.numbers(2)[0];
        double time = paging.time(1, 2);
        List<Hit> blocks = index.searcher().blocksFor(pattern, index.filter(selection, Scope.ANYWHERE)).stream()
                .filter(block -> block.recording() > recording
                        || (block.recording() == recording && block.interval().end() > time))
                .map(block -> block.recording() == recording
                        ? block.at(block.interval().within(new Interval(time, Double.MAX_VALUE)))
                        : block)
                .filter(block -> index.metadata(block.recording()).isIn(selection, block.interval(), true))
                .toList();
        List<Hit> hits = new ArrayList<>();
        int done = 0;
        // Past the limit of blocks, go on only to finish a hit that continues into the next block.
        while (done < blocks.size()
                && hits.size() <= paging.limit()
                && (done < BLOCKS_PER_PAGE
                        || (!hits.isEmpty() && hits.get(hits.size() - 1).touches(blocks.get(done))))) {
            collect(blocks.get(done++), pattern, index, selection, hits);
        }
        Hit next = hits.size() > paging.limit()
                ? hits.get(paging.limit())
                : done < blocks.size() ? blocks.get(done) : null;
        return new Page<>(
                RecordingHit.class,
                hits.stream()
                        .limit(paging.limit())
                        .map(hit -> RecordingHit.of(hit, index))
                        .toList(),
                next == null
                        ? null
                        : Paging.cursor(
                                next.recording(),
                                Double.doubleToLongBits(next.interval().start())),
                index.warnings(selection));
    }

    /** Appends a block's hits. One that continues the last hit is joined to it. */
    private void collect(Hit block, Conjunction pattern, IndexSnapshot index, Selection selection, List<Hit> hits) {
        queries.slice(block.at(block.interval().widened(Conjunction.REACH_SECONDS)), index.modelId())
                .ifPresent(around -> {
                    Transcripts transcripts = index.model().transcripts(around, pattern::uses);
                    for (Interval place : Interval.intersection(
                            pattern.find(
                                    block.interval(), transcripts, index.model().specs()),
                            around.source().covered())) {
                        Hit hit = block.at(place);
                        int last = hits.size() - 1;
                        if (last >= 0 && hits.get(last).touches(hit)) {
                            hits.set(last, hits.get(last).joined(hit));
                        } else if (index.metadata(block.recording()).isIn(selection, place, false)) {
                            hits.add(hit);
                        }
                    }
                });
    }
}
