package org.motiondex.server.search;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.motiondex.mining.activity.LocalClock;
import org.motiondex.mining.search.ActionSegment;
import org.motiondex.server.access.Needs;
import org.motiondex.server.access.Right;
import org.motiondex.server.recording.Recording;
import org.motiondex.server.recording.RecordingStore;
import org.motiondex.server.service.Checks;
import org.motiondex.server.service.Page;
import org.motiondex.server.service.Paging;
import org.motiondex.server.service.Rounding;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
class SegmentRoutes {

    private final RecordingStore recordings;
    private final RecordingPages pages;

    record ActionView(
            double start,
            double end,
            @Nullable String label,
            @Nullable Double score,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            String startTime,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            String endTime) {
        static ActionView of(ActionSegment segment, @Nullable LocalClock clock) {
            Double score = segment.score();
            return new ActionView(
                    Rounding.seconds(segment.interval().start()),
                    Rounding.seconds(segment.interval().end()),
                    segment.label(),
                    score == null ? null : Rounding.score(score),
                    LocalClock.timeAt(clock, segment.interval().start()),
                    LocalClock.timeAt(clock, segment.interval().end()));
        }
    }

    SegmentRoutes(RecordingStore recordings, RecordingPages pages) {
        this.recordings = recordings;
        this.pages = pages;
    }

    @Needs(Right.READ)
    @GetMapping("/api/v1/recordings/{recording}/segments")
    Page<ActionView> read(
            @PathVariable UUID recording,
            Paging paging,
            @RequestParam @Nullable Double start,
            @RequestParam @Nullable Double end,
            @RequestParam @Nullable String channels,
            @RequestParam(defaultValue = "false") boolean rests) {
        Recording found = recordings.require(recording);
        LocalClock clock = found.start().clock();
        return pages.segments(found, Checks.interval(start, end, found.span()), channels, rests, paging)
                .map(ActionView.class, segment -> ActionView.of(segment, clock));
    }
}
