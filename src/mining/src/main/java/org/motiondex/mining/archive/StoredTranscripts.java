package org.motiondex.mining.archive;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.motiondex.mining.algebra.Vectors;
import org.motiondex.mining.model.Hit;
import org.motiondex.mining.progress.Progress;
import org.motiondex.mining.signal.Interval;
import org.motiondex.mining.spot.SlotFilter;
import org.motiondex.mining.spot.Tiles;
import org.motiondex.mining.spot.TranscriptStore;
import org.motiondex.mining.store.BlockGrid;
import org.motiondex.mining.store.IndexSegment;
import org.motiondex.mining.store.SegmentView;

/**
 * An archive's transcripts, for a corpus of its recordings.
 *
 * @param numbers the archive's number for each position in the corpus
 */
public record StoredTranscripts(Archive archive, List<Integer> numbers) implements TranscriptStore {
    @Override
    public Optional<Tiles.Content> content(int recording, Interval stretch) {
        return archive.blocks(numbers.get(recording)).map(blocks -> blocks.content(stretch, archive.maker()));
    }

    @Override
    public List<Hit> promising(SlotFilter slots, IntPredicate recordings, int count) {
        Int2IntMap positions = new Int2IntOpenHashMap();
        IntStream.range(0, numbers.size())
                .filter(recordings)
                .forEach(position -> positions.put((int) numbers.get(position), position));
        return Progress.NONE
                .map(
                        archive.segments().size(),
                        s -> best(archive.segments().get(s), slots, positions, count)
                                .toList())
                .stream()
                .flatMap(List::stream)
                .sorted(Hit.BEST_FIRST)
                .limit(count)
                .toList();
    }

    private Stream<Hit> best(SegmentView view, SlotFilter slots, Int2IntMap positions, int count) {
        IndexSegment segment = view.segment();
        float[] scores = slots.scores(
                segment.slotLists(archive.maker().transcriber().specs()), segment.blockCount() * BlockGrid.LISTED_SLOTS);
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
