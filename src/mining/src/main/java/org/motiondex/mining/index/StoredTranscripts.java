package org.motiondex.mining.index;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.motiondex.mining.Progress;
import org.motiondex.mining.math.Vectors;
import org.motiondex.mining.method.Vocabulary;
import org.motiondex.mining.model.BlockGrid;
import org.motiondex.mining.model.Hit;
import org.motiondex.mining.signal.Interval;
import org.motiondex.mining.template.spotting.SlotFilter;
import org.motiondex.mining.template.spotting.Tiles;
import org.motiondex.mining.template.spotting.TranscriptStore;

/**
 * An index's transcripts, for a corpus of its recordings.
 *
 * @param numbers the index's number for each position in the corpus
 */
record StoredTranscripts(Vocabulary vocabulary, List<SegmentView> segments, List<Integer> numbers)
        implements TranscriptStore {
    @Override
    public Optional<Tiles.Content> content(int recording, Interval stretch) {
        int number = numbers.get(recording);
        return SegmentView.holding(segments, number)
                .map(segment -> new RecordingBlocks(segment, requireNonNull(segment.member(number)))
                        .content(stretch, vocabulary));
    }

    @Override
    public List<Hit> promising(SlotFilter slots, IntPredicate recordings, int count) {
        Int2IntMap positions = new Int2IntOpenHashMap();
        IntStream.range(0, numbers.size())
                .filter(recordings)
                .forEach(position -> positions.put((int) numbers.get(position), position));
        return Progress.NONE
                .map(
                        segments.size(),
                        s -> best(segments.get(s), slots, positions, count).toList())
                .stream()
                .flatMap(List::stream)
                .sorted(Hit.BEST_FIRST)
                .limit(count)
                .toList();
    }

    private Stream<Hit> best(SegmentView view, SlotFilter slots, Int2IntMap positions, int count) {
        IndexSegment segment = view.segment();
        float[] scores = slots.scores(
                segment.slotLists(vocabulary.transcriber().specs()), segment.blockCount() * BlockGrid.LISTED_SLOTS);
        for (int block = 0; block < segment.blockCount(); block++) {
            int recording = segment.block(block).recording();
            if (!view.isLive(recording) || !positions.containsKey(recording)) {
                Arrays.fill(scores, block * BlockGrid.LISTED_SLOTS, (block + 1) * BlockGrid.LISTED_SLOTS, 0);
            }
        }
        return Arrays.stream(Vectors.top(scores, count))
                .filter(slot -> scores[slot] > 0)
                .mapToObj(slot -> {
                    IndexSegment.BlockRow block = segment.block(slot / BlockGrid.LISTED_SLOTS);
                    return new Hit(
                            positions.get(block.recording()),
                            slots.window(block.start(), slot % BlockGrid.LISTED_SLOTS),
                            scores[slot]);
                });
    }
}
