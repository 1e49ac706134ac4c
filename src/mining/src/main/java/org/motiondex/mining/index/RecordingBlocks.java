package org.motiondex.mining.index;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.motiondex.mining.method.Vocabulary;
import org.motiondex.mining.signal.Interval;
import org.motiondex.mining.signal.dtw.DownsampledSignal;
import org.motiondex.mining.signal.dtw.QuantizedSignal;
import org.motiondex.mining.template.spotting.Tiles;
import org.motiondex.mining.transcript.PackedTranscripts;

/** Reads the blocks of one recording in a segment. It caches what it has read, so each search makes its own. */
public final class RecordingBlocks {
    private final IndexSegment segment;
    private final IndexSegment.Member member;
    private final Map<Integer, QuantizedSignal> downsampled = new ConcurrentHashMap<>();

    public RecordingBlocks(IndexSegment segment, IndexSegment.Member member) {
        this.segment = segment;
        this.member = member;
    }

    public int recording() {
        return member.recording();
    }

    public Interval span() {
        return member.span();
    }

    private IntStream blocks(Interval interval) {
        return segment.blocks(recording(), interval);
    }

    public Stream<IndexSegment.Notes> notes(Interval interval) {
        return blocks(interval).mapToObj(segment::notes);
    }

    /** The downsampled signal of an interval, which must touch at least one block. */
    public DownsampledSignal downsampled(Interval interval) {
        Interval inside = interval.within(span());
        return QuantizedSignal.unpack(
                blocks(inside)
                        .mapToObj(block -> downsampled.computeIfAbsent(block, segment::downsampled))
                        .toList(),
                inside);
    }

    /** The transcripts and downsampled signal of an interval, which must touch at least one block. */
    Tiles.Content content(Interval interval, Vocabulary vocabulary) {
        return new Tiles.Content(
                PackedTranscripts.unpack(
                        blocks(interval).mapToObj(segment::transcripts).toList(),
                        vocabulary.transcriber().specs(),
                        interval),
                vocabulary.scaler().accelerometersRestored(downsampled(interval)));
    }
}
