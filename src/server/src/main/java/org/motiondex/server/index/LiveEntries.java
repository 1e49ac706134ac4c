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
 * Tells which entries in a list of index segments are live, that is, current by a {@link RecordingCatalogue}. When two
 * segments hold the same entry, only the first copy is live.
 *
 * @param dead for each segment, the recordings whose entries in it are deleted, outdated or duplicates
 * @param missing the recordings that have an entry in the database, but in no segment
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

    /** Whether this was computed from these same objects. Both are immutable, so identity is enough. */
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
