package org.motiondex.server.ingest;

import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.motiondex.formats.input.Limits;
import org.motiondex.server.access.Caller;
import org.motiondex.server.access.Needs;
import org.motiondex.server.access.Right;
import org.motiondex.server.collection.Collection;
import org.motiondex.server.database.DataFolder;
import org.motiondex.server.recording.RecordingView;
import org.motiondex.server.recording.RecordingViews;
import org.motiondex.server.service.ReceivedFiles;
import org.motiondex.server.service.ServiceException;
import org.motiondex.server.web.FileBodies;
import org.motiondex.server.web.JsonBodies;
import org.motiondex.server.web.Locations;
import org.motiondex.server.web.Workload;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/api/v1")
class UploadRoutes {
    private final Ingester ingester;
    private final RecordingViews views;
    private final DataFolder folder;

    record Hashes(@Nullable List<@Nullable String> sha256) {}

    UploadRoutes(Ingester ingester, RecordingViews views, DataFolder folder) {
        this.ingester = ingester;
        this.views = views;
        this.folder = folder;
    }

    @Needs(Right.UPLOAD)
    @Workload(Workload.Kind.UPLOAD)
    @PostMapping("/collections/{collection}/recordings")
    ResponseEntity<RecordingView> upload(Collection collection, Caller caller, HttpServletRequest request)
            throws IOException {
        if (request.getParameter("dryRun") != null) {
            throw ServiceException.invalid("This route always stores. For a dry run, add /dry-run to its path.");
        }
        try (ReceivedFiles received = FileBodies.read(request, folder.scratch(), Limits.FILE_BYTES)) {
            Ingester.Outcome outcome = ingester.store(collection, received, caller);
            return ResponseEntity.status(outcome.created() ? HttpStatus.CREATED : HttpStatus.OK)
                    .location(Locations.of("/recordings/" + outcome.recording().id()))
                    .body(views.of(outcome.recording()));
        }
    }

    @Needs(Right.UPLOAD)
    @Workload(Workload.Kind.UPLOAD)
    @PostMapping("/collections/{collection}/recordings/lookup")
    Ingester.Lookup lookUp(Collection collection, HttpServletRequest request) throws IOException {
        String form = "{\"sha256\": [\"...\"]}, with each file's hash in hexadecimal";
        List<@Nullable String> hashes =
                JsonBodies.read(request.getInputStream(), Hashes.class, form).sha256();
        if (hashes == null
                || hashes.isEmpty()
                || !hashes.stream().allMatch(hash -> String.valueOf(hash).matches("\\p{XDigit}{64}"))) {
            throw ServiceException.invalid("The hashes are missing or not valid. Send " + form + ".");
        }
        ReceivedFiles described = FileBodies.withParameters(request, folder.scratch());
        hashes.forEach(hash -> described.addHash(String.valueOf(hash).toLowerCase(Locale.ROOT)));
        return ingester.lookUp(collection, described);
    }
}
