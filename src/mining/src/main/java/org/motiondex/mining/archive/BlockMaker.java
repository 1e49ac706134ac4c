package org.motiondex.mining.archive;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.motiondex.mining.align.ChannelScaler;
import org.motiondex.mining.align.DownsampledSignal;
import org.motiondex.mining.align.QuantizedSignal;
import org.motiondex.mining.codec.Decoder;
import org.motiondex.mining.codec.Encoder;
import org.motiondex.mining.legacy.ExemplarSpotter;
import org.motiondex.mining.model.Occurrence;
import org.motiondex.mining.ngram.Window;
import org.motiondex.mining.ngram.WindowNgrams;
import org.motiondex.mining.pattern.RunNgrams;
import org.motiondex.mining.segment.Segmenter;
import org.motiondex.mining.signal.Interval;
import org.motiondex.mining.signal.Signal;
import org.motiondex.mining.signal.SignalSource;
import org.motiondex.mining.sketch.Sketch;
import org.motiondex.mining.sketch.WindowSketcher;
import org.motiondex.mining.spot.ShareSpotter;
import org.motiondex.mining.spot.Spotter;
import org.motiondex.mining.spot.TemplateSpotter;
import org.motiondex.mining.spot.Tiles;
import org.motiondex.mining.store.Block;
import org.motiondex.mining.store.BlockGrid;
import org.motiondex.mining.transcript.PackedTranscripts;
import org.motiondex.mining.transcript.Transcriber;
import org.motiondex.mining.transcript.Transcripts;

/**
 * The part of a model that indexes continuous recordings.
 *
 * @param sketcher null for the published method, whose blocks have no windows
 * @param spotter null without labels
 * @param favoursCopies whether a query that lacks channels is scored so as to find its own source; not in the first format
 * @param layered whether blocks hold transcripts, in which templates are sought later; before format 3 they hold the matches
 */
public record BlockMaker(
        Transcriber transcriber,
        ChannelScaler scaler,
        @Nullable WindowSketcher sketcher,
        @Nullable Spotter spotter,
        boolean favoursCopies,
        boolean layered) {
    /** What a block's patterns, windows and movements may reach of its neighbours. Both lie on the downsampled signals' grid. */
    private static final double BEFORE_SECONDS = 16;

    private static final double AFTER_SECONDS = 32;
    private static final double LONGEST_PIECE_SECONDS = 10;
    private static final double SPLIT_PIECE_SECONDS = 5;

    /** The blocks of a recording, each worked out when it is asked for. */
    public List<Supplier<Block>> blocks(SignalSource source, @Nullable String subject) {
        Segmenter segmenter = source.span().length() <= BlockGrid.SHORT_SECONDS || sketcher == null
                ? null
                : new Segmenter(source, name -> true);
        return BlockGrid.blocks(source, source.span()).stream()
                .<Supplier<Block>>map(span -> () -> block(source, subject, span, segmenter))
                .toList();
    }

    /** The matches in the blocks that an interval touches, in order, and none overlapping another. */
    public List<Occurrence> timeline(SignalSource source, Interval interval) {
        List<Occurrence> found = new ArrayList<>();
        for (Interval span : BlockGrid.blocks(source, new Interval(interval.start() - BEFORE_SECONDS, interval.end()))) {
            Signal signal = source.read(around(span));
            found.addAll(spot(
                    new Tiles.Content(transcriber.transcribe(signal, null, WindowNgrams::uses), scaler.downsampled(signal)),
                    signal.covered(),
                    span,
                    Map.of()));
        }
        return spotter == null ? found : spotter.timeline(found);
    }

    public BlockMaker with(@Nullable Spotter other) {
        return new BlockMaker(transcriber, scaler, sketcher, other, favoursCopies, layered);
    }

    /** A block with what it may reach of its neighbours. */
    static Interval around(Interval block) {
        return new Interval(block.start() - BEFORE_SECONDS, block.end() + AFTER_SECONDS);
    }

    /** The arguments are those of {@link Spotter#spot}. */
    List<Occurrence> spot(
            Tiles.Content content, List<Interval> covered, Interval span, Map<String, List<Interval>> wanted) {
        return spotter == null
                ? List.of()
                : spotter.spot(content, covered, span, wanted).stream()
                        .map(o -> new Occurrence(
                                o.label(),
                                o.interval().within(content.transcripts().span()),
                                o.score(),
                                o.sustained()))
                        .toList();
    }

    private Block block(SignalSource source, @Nullable String subject, Interval span, @Nullable Segmenter segmenter) {
        Signal signal = source.read(around(span));
        Transcripts transcripts = transcriber.transcribe(signal, subject, WindowNgrams::uses);
        List<Interval> covered = signal.covered();
        DownsampledSignal downsampled = sketcher == null ? new DownsampledSignal(0, 0, new float[0][]) : scaler.downsampled(signal);
        WindowSketcher windows = sketcher;
        return new Block(
                span,
                RunNgrams.words(transcripts, transcriber.specs()),
                QuantizedSignal.of(windows == null ? downsampled : scaler.lenient(downsampled.cut(span))),
                windows == null || segmenter == null ? List.of() : levels(windows, transcripts, covered, span),
                windows == null
                        ? List.of()
                        : pieces(
                                windows,
                                transcripts,
                                segmenter == null ? List.of(span) : segments(segmenter, signal, span)),
                layered || segmenter == null
                        ? List.of()
                        : spot(new Tiles.Content(transcripts, downsampled), covered, span, Map.of()),
                layered ? Interval.intersection(covered, List.of(span)) : List.of(),
                layered ? PackedTranscripts.of(transcripts, transcriber.specs(), span) : PackedTranscripts.NONE);
    }

    /** The segments that start in a block, and the parts of long ones that lie in it. */
    private static List<Interval> segments(Segmenter segmenter, Signal signal, Interval span) {
        return segmenter.segments(signal, signal.span()).stream()
                .flatMap(s -> s.length() <= LONGEST_PIECE_SECONDS
                        ? Stream.of(s).filter(whole -> span.contains(whole.start()))
                        : s.within(span).pieces(SPLIT_PIECE_SECONDS).stream()
                                .filter(p -> p.length() > SPLIT_PIECE_SECONDS / 2))
                .toList();
    }

    private static List<Block.Level> levels(
            WindowSketcher sketcher, Transcripts transcripts, List<Interval> covered, Interval span) {
        List<int[]> slots = IntStream.range(0, BlockGrid.LEVELS)
                .mapToObj(level -> slots(covered, span, level))
                .toList();
        // In one call, so that all levels share the counting.
        Iterator<byte[]> sketches = sketcher.sketches(IntStream.range(0, BlockGrid.LEVELS)
                        .boxed()
                        .flatMap(level -> Arrays.stream(slots.get(level))
                                .mapToObj(slot -> new Window(transcripts, BlockGrid.window(span.start(), level, slot))))
                        .toList())
                .iterator();
        List<Block.Level> levels = new ArrayList<>();
        for (int[] places : slots) {
            ByteBuffer all = ByteBuffer.allocate(places.length * Sketch.COMPONENTS);
            for (int w = 0; w < places.length; w++) {
                byte[] sketch = sketches.next();
                places[w] |= sketcher.cells().nearest(sketch) << 16;
                all.put(sketch);
            }
            levels.add(new Block.Level(places, all.array()));
        }
        return levels;
    }

    private static List<Block.Piece> pieces(
            WindowSketcher sketcher, Transcripts transcripts, List<Interval> intervals) {
        List<byte[]> sketches = sketcher.sketches(
                intervals.stream().map(i -> new Window(transcripts, i)).toList());
        return IntStream.range(0, intervals.size())
                .mapToObj(p -> new Block.Piece(intervals.get(p), sketches.get(p)))
                .toList();
    }

    /** A window may hang over a gap by a quarter, so that a movement between two gaps has one. */
    private static int[] slots(List<Interval> covered, Interval span, int level) {
        return IntStream.range(0, BlockGrid.slots(level))
                .filter(slot -> covered.stream()
                        .anyMatch(c -> c.overlap(BlockGrid.window(span.start(), level, slot)) > 0.7 * BlockGrid.length(level)))
                .toArray();
    }

    public void write(Encoder out) {
        scaler.write(out);
        out.flag(sketcher != null);
        if (sketcher != null) {
            sketcher.write(out);
        }
        out.flag(spotter != null);
        if (spotter != null) {
            spotter.write(out);
        }
        out.flag(favoursCopies);
        out.flag(layered);
    }

    public static BlockMaker read(Decoder in, Transcriber transcriber) {
        ChannelScaler scaler = ChannelScaler.read(in);
        WindowSketcher sketcher = in.flag() ? WindowSketcher.read(in, transcriber) : null;
        return new BlockMaker(
                transcriber,
                scaler,
                sketcher,
                in.flag() ? spotter(in, transcriber, sketcher) : null,
                in.version() > 1 && in.flag(),
                in.version() > 2 && in.flag());
    }

    private static Spotter spotter(Decoder in, Transcriber transcriber, @Nullable WindowSketcher sketcher) {
        if (sketcher == null) {
            return ShareSpotter.read(in, transcriber.specs());
        }
        return in.version() > 1 && in.flag()
                ? TemplateSpotter.read(in, transcriber)
                : ExemplarSpotter.read(in, sketcher);
    }
}
