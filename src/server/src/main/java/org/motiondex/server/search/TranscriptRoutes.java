package org.motiondex.server.search;

import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.motiondex.server.access.Needs;
import org.motiondex.server.access.Right;
import org.motiondex.server.recording.RecordingStore;
import org.motiondex.server.service.Page;
import org.motiondex.server.service.Paging;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
class TranscriptRoutes {

    private final RecordingStore recordings;
    private final RecordingPages pages;

    TranscriptRoutes(RecordingStore recordings, RecordingPages pages) {
        this.recordings = recordings;
        this.pages = pages;
    }

    @Needs(Right.READ)
    @GetMapping("/api/v1/recordings/{recording}/transcripts")
    Page<RecordingPages.Transcript> read(
            @PathVariable UUID recording,
            Paging paging,
            @RequestParam @Nullable Double start,
            @RequestParam @Nullable Double end,
            SpecFilter choice) {
        return pages.transcripts(recordings.require(recording), start, end, choice, paging);
    }
}
