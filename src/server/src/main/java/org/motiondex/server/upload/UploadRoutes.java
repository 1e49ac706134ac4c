package org.motiondex.server.upload;

import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.motiondex.formats.input.Limits;
import org.motiondex.formats.input.UnreadableException;
import org.motiondex.server.access.Caller;
import org.motiondex.server.access.Needs;
import org.motiondex.server.access.Right;
import org.motiondex.server.collection.Collection;
import org.motiondex.server.database.DataFolder;
import org.motiondex.server.recording.Recording;
import org.motiondex.server.recording.RecordingStore;
import org.motiondex.server.recording.RecordingView;
import org.motiondex.server.recording.StartTime;
import org.motiondex.server.web.Problem;
import org.motiondex.server.web.ReceivedFiles;
import org.motiondex.server.web.Requests;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.PatchMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.node.ObjectNode;

@RestController
@RequestMapping("/api/v1")
class UploadRoutes {
    private static final List<String> CORRECTABLE = List.of("name", "subject", "label", "startTime");

    private final Intake intake;
    private final RecordingStore recordings;
    private final DataFolder folder;

    UploadRoutes(Intake intake, RecordingStore recordings, DataFolder folder) {
        this.intake = intake;
        this.recordings = recordings;
        this.folder = folder;
    }

    @Needs(Right.UPLOAD)
    @PostMapping("/collections/{collection}/recordings")
    ResponseEntity<RecordingView> upload(Collection collection, Caller caller, HttpServletRequest request)
            throws IOException {
        if (request.getParameter("dryRun") != null) {
            throw Problem.badRequest("This route always stores. For a dry run, add /dry-run to its path.");
        }
        try (ReceivedFiles received = ReceivedFiles.of(request, folder.scratch(), Limits.FILE_BYTES)) {
            Intake.Outcome outcome = intake.store(collection, received, caller);
            return ResponseEntity.status(outcome.created() ? HttpStatus.CREATED : HttpStatus.OK)
                    .location(URI.create(
                            "/api/v1/recordings/" + outcome.recording().id()))
                    .body(RecordingView.of(outcome.recording()));
        }
    }

    @Needs(Right.WRITE)
    @PatchMapping("/recordings/{recording}")
    RecordingView correct(@PathVariable UUID recording, InputStream body) throws IOException {
        Recording old = recordings.require(recording);
        ObjectNode given = Requests.json(body, ObjectNode.class, "an object with any of " + CORRECTABLE);
        given.forEachEntry((field, value) -> {
            if (!CORRECTABLE.contains(field) || !(value.isString() || value.isNull())) {
                throw Problem.badRequest("The field " + UnreadableException.quote(field)
                        + " cannot be set so. Give text, or null to clear it, for any of " + CORRECTABLE + ".");
            }
        });
        StartTime start = given.has("startTime")
                ? StartTime.parse(text(given, "startTime", null), old.start().zone())
                : old.start();
        intake.correct(
                old,
                new RecordingStore.Details(
                        text(given, "name", old.name()), text(given, "subject", old.subject()), start),
                text(given, "label", old.label()));
        return RecordingView.of(recordings.require(recording));
    }

    private static @Nullable String text(ObjectNode given, String field, @Nullable String old) {
        return given.has(field)
                ? Requests.text(
                        field,
                        given.get(field).isNull() ? null : given.get(field).asString())
                : old;
    }

    @Needs(Right.WRITE)
    @DeleteMapping("/recordings/{recording}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void delete(@PathVariable UUID recording, Caller caller) {
        Recording found = recordings.require(recording);
        intake.delete(found.collectionId(), List.of(found), caller);
    }
}
