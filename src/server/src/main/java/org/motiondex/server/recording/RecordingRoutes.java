package org.motiondex.server.recording;

import static java.util.Objects.requireNonNullElse;

import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.motiondex.server.access.Needs;
import org.motiondex.server.access.Right;
import org.motiondex.server.collection.Collection;
import org.motiondex.server.service.Checks;
import org.motiondex.server.service.Page;
import org.motiondex.server.service.Paging;
import org.motiondex.server.web.Downloads;
import org.motiondex.server.web.Workload;
import org.springframework.http.MediaType;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/api/v1")
class RecordingRoutes {
    private final RecordingStore recordings;
    private final FileStore files;
    private final RecordingViews views;

    RecordingRoutes(RecordingStore recordings, FileStore files, RecordingViews views) {
        this.views = views;
        this.recordings = recordings;
        this.files = files;
    }

    @Needs(Right.READ)
    @GetMapping("/collections/{collection}/recordings")
    Page<RecordingView> list(
            Collection collection, Selection selection, Paging paging, @RequestParam @Nullable String sort) {
        long cursor = Math.max(0, paging.number());
        List<Recording> found = sort == null
                ? recordings.list(collection.id(), selection, cursor, paging.fetch())
                : recordings.sorted(collection.id(), selection, RecordingOrder.parse(sort), cursor, paging.fetch());
        return paging.page(
                found,
                r -> Paging.cursor(sort == null ? r.number() : cursor + paging.limit()),
                RecordingView.class,
                views.extractor(collection, found));
    }

    @Needs(Right.READ)
    @GetMapping("/recordings/{recording}")
    RecordingView read(@PathVariable UUID recording) {
        return views.of(recordings.require(recording));
    }

    @Needs(Right.READ)
    @GetMapping("/recordings/{recording}/files")
    Page<FileStore.StoredFile> files(@PathVariable UUID recording) {
        return Page.whole(
                FileStore.StoredFile.class,
                files.list(recordings.require(recording).number()));
    }

    @Needs(Right.READ)
    @Workload(Workload.Kind.DOWNLOAD)
    @GetMapping("/recordings/{recording}/raw")
    void raw(@PathVariable UUID recording, @RequestParam(defaultValue = "1") int file, HttpServletResponse response)
            throws IOException {
        Recording found = recordings.require(recording);
        int number = found.number();
        List<FileStore.StoredFile> all = files.list(number);
        FileStore.StoredFile stored = all.get(Checks.within("file", file, 1, all.size()) - 1);
        try (InputStream in = files.open(number, stored)) {
            response.setContentLengthLong(stored.bytes());
            in.transferTo(Downloads.open(
                    response,
                    requireNonNullElse(
                            all.size() == 1 ? found.name() : stored.parameters().get("name"), recording.toString()),
                    MediaType.APPLICATION_OCTET_STREAM_VALUE));
        }
    }
}
