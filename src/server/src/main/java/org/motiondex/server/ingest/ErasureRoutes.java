package org.motiondex.server.ingest;

import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.motiondex.server.access.Caller;
import org.motiondex.server.access.Needs;
import org.motiondex.server.access.Right;
import org.motiondex.server.collection.Collection;
import org.motiondex.server.recording.RecordingStore;
import org.motiondex.server.service.Checks;
import org.motiondex.server.web.Requests;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
class ErasureRoutes {
    private final RecordingStore recordings;
    private final Eraser eraser;

    ErasureRoutes(RecordingStore recordings, Eraser eraser) {
        this.recordings = recordings;
        this.eraser = eraser;
    }

    @Needs(Right.WRITE)
    @DeleteMapping("/api/v1/collections/{collection}/subjects/{subject}")
    Eraser.Erasure erase(
            Collection collection,
            @PathVariable String subject,
            @RequestParam("name") @Nullable String inQuery,
            Caller caller) {
        return eraser.eraseSubject(
                collection, Checks.requiredText("subject", Requests.named(subject, inQuery)), caller);
    }

    @Needs(Right.WRITE)
    @DeleteMapping("/api/v1/recordings/{recording}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void delete(@PathVariable UUID recording, Caller caller) {
        eraser.delete(List.of(recordings.require(recording)), caller);
    }
}
