package org.motiondex.mining.archive;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.motiondex.mining.align.Figure;
import org.motiondex.mining.align.Outline;
import org.motiondex.mining.align.PackedOutline;
import org.motiondex.mining.model.Find;
import org.motiondex.mining.model.Hit;
import org.motiondex.mining.signal.Interval;
import org.motiondex.mining.spot.Tiles;
import org.motiondex.mining.store.IndexSegment;
import org.motiondex.mining.transcript.PackedTranscripts;

/** One recording of an archive. It keeps the outlines that it has read, so it serves one search. */
final class Shelf {
    private final IndexSegment segment;
    private final IndexSegment.Member member;
    private final Map<Integer, PackedOutline> outlines = new ConcurrentHashMap<>();

    Shelf(IndexSegment segment, IndexSegment.Member member) {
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

    /** The outline of an interval that touches a block. */
    Outline outline(Interval interval) {
        Interval inside = interval.within(span());
        return PackedOutline.unpack(
                blocks(inside)
                        .mapToObj(block -> outlines.computeIfAbsent(block, segment::outline))
                        .toList(),
                inside);
    }

    /** An interval that touches a block, as templates read it. */
    Tiles.Content content(Interval interval, BlockMaker maker) {
        return new Tiles.Content(
                PackedTranscripts.unpack(
                        blocks(interval).mapToObj(segment::transcripts).toList(),
                        maker.transcriber().lenses(),
                        interval),
                maker.gauge().strict(outline(interval)));
    }

    Find find(Interval interval, byte[] sketch, double score) {
        return new Find(new Hit(recording(), interval, score), sketch, Figure.of(outline(interval)));
    }
}
