package org.motiondex.mining.index;

import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A segment as one search sees it.
 *
 * @param matches null when the search needs none
 * @param dead the recordings whose entries in this segment are deleted or out of date
 */
public record SegmentView(IndexSegment segment, @Nullable MatchList matches, IntSet dead) {
    public boolean isLive(int recording) {
        return !dead.contains(recording);
    }

    private boolean has(int recording) {
        return segment.member(recording) != null && isLive(recording);
    }

    public Stream<IndexSegment.Member> members() {
        return segment.members().stream().filter(member -> isLive(member.recording()));
    }

    /** The segment in which a recording is live. */
    public static Optional<IndexSegment> holding(List<SegmentView> views, int recording) {
        return views.stream().filter(view -> view.has(recording)).findFirst().map(SegmentView::segment);
    }
}
