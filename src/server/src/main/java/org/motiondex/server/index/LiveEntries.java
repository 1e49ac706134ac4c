package org.motiondex.server.index;

import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.UUID;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.motiondex.mining.index.IndexSegment;
import org.motiondex.mining.index.SegmentView;

/**
 * Which entries of some segments count under a catalogue. Where two segments have the same entry, the first has it.
 *
 * @param dead for each segment, the recordings that do not count
 * @param missing the recordings whose entries are in none
 */
record LiveEntries(
        RecordingCatalogue catalogue,
        List<SegmentFolder.Segment> segments,
        List<IntSet> dead,
        List<ChangeFeed.Changed> missing) {
    static LiveEntries of(RecordingCatalogue catalogue, List<SegmentFolder.Segment> segments) {
        IntSet held = new IntOpenHashSet(catalogue.recordings().size());
        List<IntSet> dead = new ArrayList<>();
        for (SegmentFolder.Segment segment : segments) {
            IntSet own = new IntOpenHashSet(0);
            for (IndexSegment.Member member : segment.file().content().members()) {
                if (!catalogue.wants(member) || !held.add(member.recording())) {
                    own.add(member.recording());
                }
            }
            dead.add(own);
        }
        return new LiveEntries(
                catalogue,
                segments,
                dead,
                catalogue.recordings().values().stream()
                        .filter(recording -> recording.entry() != 0 && !held.contains(recording.number()))
                        .sorted(Comparator.comparingInt(ChangeFeed.Changed::number))
                        .toList());
    }

    /** Whether it was made of these very two, neither of which ever changes. */
    @SuppressWarnings("ReferenceEquality")
    boolean isOf(RecordingCatalogue other, List<SegmentFolder.Segment> otherSegments) {
        return catalogue == other && segments == otherSegments;
    }

    List<SegmentView> views(@Nullable UUID model) {
        return IntStream.range(0, segments.size())
                .mapToObj(s -> segments.get(s).view(model, dead.get(s)))
                .toList();
    }

    /** Some of the segments, by their positions. */
    LiveEntries only(List<Integer> positions) {
        return new LiveEntries(
                catalogue,
                positions.stream().map(segments::get).toList(),
                positions.stream().map(dead::get).toList(),
                List.of());
    }
}
