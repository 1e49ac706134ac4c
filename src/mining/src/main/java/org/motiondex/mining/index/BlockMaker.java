package org.motiondex.mining.index;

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
import org.motiondex.mining.method.MultiscaleModel;
import org.motiondex.mining.method.TranscriptModel;
import org.motiondex.mining.model.BlockGrid;
import org.motiondex.mining.model.Occurrence;
import org.motiondex.mining.ngram.RunNgrams;
import org.motiondex.mining.ngram.Window;
import org.motiondex.mining.ngram.WindowNgrams;
import org.motiondex.mining.ngram.sketch.Sketch;
import org.motiondex.mining.ngram.sketch.WindowSketcher;
import org.motiondex.mining.signal.Interval;
import org.motiondex.mining.signal.Segmenter;
import org.motiondex.mining.signal.Signal;
import org.motiondex.mining.signal.SignalSource;
import org.motiondex.mining.signal.dtw.ChannelScaler;
import org.motiondex.mining.signal.dtw.DownsampledSignal;
import org.motiondex.mining.signal.dtw.QuantizedSignal;
import org.motiondex.mining.template.spotting.Tiles;
import org.motiondex.mining.transcript.PackedTranscripts;
import org.motiondex.mining.transcript.Transcripts;

/** Cuts one recording into blocks, and works out what the index keeps of each. */
record BlockMaker(
        TranscriptModel model,
        SignalSource source,
        @Nullable String subject) {
    // Motif and discord discovery compares segments of action. One longer than LONGEST_PIECE_SECONDS is split into
    // pieces of at most SPLIT_PIECE_SECONDS. No measurement of the two is recorded, but stored entries depend on them.
    private static final double LONGEST_PIECE_SECONDS = 10;
    private static final double SPLIT_PIECE_SECONDS = 5;

    /** The blocks, each worked out when it is asked for. */
    List<Supplier<Block>> blocks() {
        Segmenter segmenter = model instanceof MultiscaleModel && source.span().length() > BlockGrid.SHORT_SECONDS
                ? new Segmenter(source, name -> true)
                : null;
        return BlockGrid.blocks(source, source.span()).stream()
                .<Supplier<Block>>map(span -> () -> block(span, segmenter))
                .toList();
    }

    /** The parts of a block that only a multiscale model makes. */
    private record Searchable(
            DownsampledSignal downsampled,
            List<Block.Level> levels,
            List<Block.Piece> pieces,
            List<Occurrence> occurrences) {
        static final Searchable NONE =
                new Searchable(new DownsampledSignal(0, 0, new float[0][]), List.of(), List.of(), List.of());
    }

    /** @param segmenter null when the recording is not divided into segments */
    private Block block(Interval span, @Nullable Segmenter segmenter) {
        Signal signal = source.read(BlockGrid.withContext(span));
        Transcripts transcripts = model.vocabulary().transcriber().transcribe(signal, subject, WindowNgrams::uses);
        List<Interval> covered = signal.covered();
        Searchable parts = Searchable.NONE;
        boolean storesTranscripts = model.vocabulary().storesTranscripts();
        if (model instanceof MultiscaleModel multiscale) {
            WindowSketcher sketcher = multiscale.windowSketcher();
            ChannelScaler scaler = model.vocabulary().scaler();
            DownsampledSignal downsampled = scaler.downsampled(signal);
            parts = new Searchable(
                    scaler.accelerometersReduced(downsampled.cut(span)),
                    segmenter == null ? List.of() : levels(sketcher, transcripts, covered, span),
                    pieces(
                            sketcher,
                            transcripts,
                            segmenter == null ? List.of(span) : segments(segmenter, signal, span)),
                    storesTranscripts || segmenter == null
                            ? List.of()
                            : model.spot(new Tiles.Content(transcripts, downsampled), covered, span, Map.of()));
        }
        return new Block(
                span,
                RunNgrams.words(transcripts, model.specs()),
                QuantizedSignal.of(parts.downsampled),
                parts.levels,
                parts.pieces,
                parts.occurrences,
                storesTranscripts ? Interval.intersection(covered, List.of(span)) : List.of(),
                storesTranscripts ? PackedTranscripts.of(transcripts, model.specs(), span) : PackedTranscripts.NONE);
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
        List<int[]> positions = IntStream.range(0, BlockGrid.LEVELS)
                .mapToObj(level -> positions(covered, span, level))
                .toList();
        // Sketch all levels in one call, so that they share the counting of n-grams.
        Iterator<byte[]> sketches = sketcher.sketches(IntStream.range(0, BlockGrid.LEVELS)
                        .boxed()
                        .flatMap(level -> Arrays.stream(positions.get(level))
                                .mapToObj(position ->
                                        new Window(transcripts, BlockGrid.window(span.start(), level, position))))
                        .toList())
                .iterator();
        List<Block.Level> levels = new ArrayList<>();
        for (int[] places : positions) {
            ByteBuffer all = ByteBuffer.allocate(places.length * Sketch.COMPONENTS);
            for (int w = 0; w < places.length; w++) {
                byte[] sketch = sketches.next();
                places[w] |= sketcher.quantizer().nearest(sketch) << 16;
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

    /**
     * The positions of a level's windows that are indexed: those with over 70% inside one gap-free interval. Allowing
     * some overhang gives a window to a short movement between two gaps.
     */
    private static int[] positions(List<Interval> covered, Interval span, int level) {
        return IntStream.range(0, BlockGrid.windowsPerBlock(level))
                .filter(position -> covered.stream()
                        .anyMatch(c -> c.overlap(BlockGrid.window(span.start(), level, position))
                                > 0.7 * BlockGrid.length(level)))
                .toArray();
    }
}
