package org.motiondex.mining.search;

import static org.assertj.core.api.Assertions.assertThat;

import it.unimi.dsi.fastutil.ints.IntSet;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.motiondex.mining.RandomData;
import org.motiondex.mining.index.Block;
import org.motiondex.mining.index.IndexSegment;
import org.motiondex.mining.index.RecordingEntry;
import org.motiondex.mining.index.SegmentView;
import org.motiondex.mining.index.SegmentWriter;
import org.motiondex.mining.model.BlockGrid;
import org.motiondex.mining.model.Filter;
import org.motiondex.mining.ngram.sketch.CoarseQuantizer;
import org.motiondex.mining.ngram.sketch.Sketch;
import org.motiondex.mining.signal.Interval;
import org.motiondex.mining.signal.dtw.DownsampledSignal;
import org.motiondex.mining.signal.dtw.QuantizedSignal;
import org.motiondex.mining.signal.dtw.ResampledShape;
import org.motiondex.mining.template.Recogniser;
import org.motiondex.mining.transcript.PackedTranscripts;

/** The inverted file of sketches against a plain scan, on segments of random sketches. */
class IvfScanTest {
    private static final int LEVEL = 2;
    private static final int RECORDINGS = 4;

    private record Stored(int recording, Interval window, byte[] sketch) {}

    private final List<Stored> stored = new ArrayList<>();
    private CoarseQuantizer quantizer;

    /** Recordings of two blocks each, of which the first recording has been deleted. */
    private List<SegmentView> index(Random random) throws IOException {
        stored.clear();
        quantizer = new CoarseQuantizer(RandomData.table(random, Sketch.COMPONENTS, 6));
        Directory directory = new ByteBuffersDirectory();
        List<SegmentView> segments = new ArrayList<>();
        for (int first = 0; first < RECORDINGS; first += 2) {
            try (SegmentWriter writer = new SegmentWriter(directory, List.of())) {
                for (int recording = first; recording < first + 2; recording++) {
                    writer.add(
                            recording,
                            0,
                            new RecordingEntry(
                                            2 * BlockGrid.BLOCK_SECONDS,
                                            new byte[0],
                                            ResampledShape.EMPTY,
                                            Recogniser.Evidence.NONE,
                                            List.of())
                                    .seal());
                    writer.add(recording, 0, block(random, recording, 0).seal());
                    writer.add(
                            recording,
                            0,
                            block(random, recording, BlockGrid.BLOCK_SECONDS).seal());
                }
                writer.finish("segment" + first);
            }
            segments.add(new SegmentView(IndexSegment.open(directory, "segment" + first), null, IntSet.of(0)));
        }
        return segments;
    }

    private Block block(Random random, int recording, double start) {
        int[] places = new int[BlockGrid.windowsPerBlock(LEVEL)];
        ByteBuffer sketches = ByteBuffer.allocate(places.length * Sketch.COMPONENTS);
        for (int position = 0; position < places.length; position++) {
            byte[] sketch = RandomData.sketch(random);
            places[position] = quantizer.nearest(sketch) << 16 | position;
            sketches.put(sketch);
            stored.add(new Stored(recording, BlockGrid.window(start, LEVEL, position), sketch));
        }
        Block.Level none = new Block.Level(new int[0], new byte[0]);
        return new Block(
                new Interval(start, start + BlockGrid.BLOCK_SECONDS),
                new byte[0][],
                QuantizedSignal.of(new DownsampledSignal(0, 0, new float[0][])),
                List.of(none, none, new Block.Level(places, sketches.array())),
                List.of(),
                List.of(),
                List.of(),
                PackedTranscripts.NONE);
    }

    private List<IvfScan.Near> nearest(
            List<SegmentView> segments, Filter filter, byte[] query, int count, long budget) {
        return new IvfScan(segments, quantizer, new Search(Scope.ANYWHERE, filter, count, null, budget))
                .nearest(LEVEL, query, count, budget, Double.NEGATIVE_INFINITY);
    }

    @Property(seed = "1", tries = 40)
    void anExhaustiveScanGivesTheNearestWindowsThatPassTheFilter(
            @ForAll @IntRange(min = 1, max = 40) int count, @ForAll Random random) throws IOException {
        List<SegmentView> segments = index(random);
        byte[] query = RandomData.sketch(random);
        Filter filter = ((Filter) recording -> recording != 2).without(1, new Interval(50, 250));
        List<IvfScan.Near> found = nearest(segments, filter, query, count, Search.EXHAUSTIVE);
        assertThat(found.stream()
                        .map(IvfScan.Near::product)
                        .sorted(Comparator.reverseOrder())
                        .toList())
                .isEqualTo(stored.stream()
                        .filter(own -> own.recording != 0
                                && filter.admits(own.recording)
                                && filter.admits(own.recording, own.window))
                        .map(own -> Sketch.product(query, own.sketch))
                        .sorted(Comparator.reverseOrder())
                        .limit(count)
                        .toList());
        assertThat(found)
                .allMatch(near -> stored.stream()
                        .anyMatch(own -> own.recording == near.recording()
                                && own.window.equals(near.window())
                                && Arrays.equals(own.sketch, near.sketch())));
    }

    @Property(seed = "1", tries = 40)
    void theSmallestBudgetStillFindsAStoredSketch(@ForAll Random random) throws IOException {
        List<SegmentView> segments = index(random);
        Stored wanted = stored.get(random.nextInt(stored.size() / RECORDINGS, stored.size()));
        assertThat(nearest(segments, Filter.ALL, wanted.sketch, 3, 1))
                .anyMatch(near ->
                        near.recording() == wanted.recording && near.window().equals(wanted.window));
    }
}
