package org.motiondex.mining.archive;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.motiondex.mining.align.ResampledShape;
import org.motiondex.mining.align.DownsampledSignal;
import org.motiondex.mining.align.QuantizedSignal;
import org.motiondex.mining.model.SimilarityCandidate;
import org.motiondex.mining.model.Hit;
import org.motiondex.mining.signal.Interval;
import org.motiondex.mining.spot.Tiles;
import org.motiondex.mining.store.IndexSegment;
import org.motiondex.mining.transcript.PackedTranscripts;

/** One recording of an archive. It keeps the downsampled signals that it has read, so it serves one search. */
final class RecordingBlocks {
    private final IndexSegment segment;
    private final IndexSegment.Member member;
    private final Map<Integer, QuantizedSignal> downsampled = new ConcurrentHashMap<>();

    RecordingBlocks(IndexSegment segment, IndexSegment.Member member) {
        this.segment = segment;
        this.member = member;
    }

    int recording() {
        return member.recording();
    }

    Interval span() {
        return member.span();
    }

    private IntStream blocks(Interval interval) {
        return segment.blocks(recording(), interval);
    }

    Stream<IndexSegment.Notes> notes(Interval interval) {
        return blocks(interval).mapToObj(segment::notes);
    }

    /** The downsampled signal of an interval that touches a block. */
    DownsampledSignal downsampled(Interval interval) {
        Interval inside = interval.within(span());
        return QuantizedSignal.unpack(
                blocks(inside)
                        .mapToObj(block -> downsampled.computeIfAbsent(block, segment::downsampled))
                        .toList(),
                inside);
    }

    /** An interval that touches a block, as templates read it. */
    Tiles.Content content(Interval interval, BlockMaker maker) {
        return new Tiles.Content(
                PackedTranscripts.unpack(
                        blocks(interval).mapToObj(segment::transcripts).toList(),
                        maker.transcriber().specs(),
                        interval),
                maker.scaler().strict(downsampled(interval)));
    }

    SimilarityCandidate find(Interval interval, byte[] sketch, double score) {
        return new SimilarityCandidate(new Hit(recording(), interval, score), sketch, ResampledShape.of(downsampled(interval)));
    }
}
