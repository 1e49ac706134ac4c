package org.motiondex.server.upload;

import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.motiondex.formats.input.Limits;
import org.motiondex.server.access.Caller;
import org.motiondex.server.access.Needs;
import org.motiondex.server.access.Right;
import org.motiondex.server.capacity.Workload;
import org.motiondex.server.collection.Collection;
import org.motiondex.server.database.DataFolder;
import org.motiondex.server.recording.FileStore;
import org.motiondex.server.recording.Recording;
import org.motiondex.server.recording.RecordingStore;
import org.motiondex.server.recording.RecordingView;
import org.motiondex.server.recording.RecordingViews;
import org.motiondex.server.web.JsonBodies;
import org.motiondex.server.web.Locations;
import org.motiondex.server.web.Problem;
import org.motiondex.server.web.ReceivedFiles;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/api/v1")
class UploadRoutes {
    private final Intake intake;
    private final RecordingStore recordings;
    private final RecordingViews views;
    private final DataFolder folder;
    private final FileStore files;

    record Hashes(@Nullable List<@Nullable String> sha256) {}

    /** The id is null when the recording is not stored. */
    record Lookup(@Nullable UUID recordingId, boolean damaged) {}

    UploadRoutes(Intake intake, RecordingStore recordings, RecordingViews views, DataFolder folder, FileStore files) {
        this.files = files;
        this.views = views;
        this.intake = intake;
        this.recordings = recordings;
        this.folder = folder;
    }

    @Needs(Right.UPLOAD)
    @Workload(Workload.Kind.UPLOAD)
    @PostMapping("/collections/{collection}/recordings")
    ResponseEntity<RecordingView> upload(Collection collection, Caller caller, HttpServletRequest request)
            throws IOException {
        if (request.getParameter("dryRun") != null) {
            throw Problem.badRequest("This route always stores. For a dry run, add /dry-run to its path.");
        }
        try (ReceivedFiles received = ReceivedFiles.of(request, folder.scratch(), Limits.FILE_BYTES)) {
            Intake.Outcome outcome = intake.store(collection, received, caller);
            return ResponseEntity.status(outcome.created() ? HttpStatus.CREATED : HttpStatus.OK)
                    .location(Locations.of("/recordings/" + outcome.recording().id()))
                    .body(views.of(outcome.recording()));
        }
    }

    @Needs(Right.UPLOAD)
    @Workload(Workload.Kind.UPLOAD)
    @PostMapping("/collections/{collection}/recordings/lookup")
    Lookup lookUp(Collection collection, HttpServletRequest request) throws IOException {
        String form = "{\"sha256\": [\"...\"]}, with each file's hash in hexadecimal";
        List<@Nullable String> hashes =
                JsonBodies.read(request.getInputStream(), Hashes.class, form).sha256();
        if (hashes == null
                || hashes.isEmpty()
                || !hashes.stream().allMatch(hash -> String.valueOf(hash).matches("\\p{XDigit}{64}"))) {
            throw Problem.badRequest("The hashes are missing or not valid. Send " + form + ".");
        }
        Recording found = intake.find(
                        collection,
                        ReceivedFiles.described(
                                request,
                                folder.scratch(),
                                hashes.stream()
                                        .map(hash -> String.valueOf(hash).toLowerCase(Locale.ROOT))
                                        .toList()))
                .orElse(null);
        return found == null
                ? new Lookup(null, false)
                : new Lookup(found.id(), !files.damaged(found.number()).isEmpty());
    }

    @Needs(Right.WRITE)
    @DeleteMapping("/recordings/{recording}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void delete(@PathVariable UUID recording, Caller caller) {
        Recording found = recordings.require(recording);
        intake.delete(List.of(found), caller);
    }
}
