package org.motiondex.server.tus;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.motiondex.formats.input.Limits;
import org.motiondex.server.access.Caller;
import org.motiondex.server.access.Needs;
import org.motiondex.server.access.Right;
import org.motiondex.server.collection.Collection;
import org.motiondex.server.recording.FileStore;
import org.motiondex.server.recording.Recording;
import org.motiondex.server.recording.RecordingStore;
import org.motiondex.server.recording.RecordingViews;
import org.motiondex.server.service.ReceivedFiles;
import org.motiondex.server.service.ServiceException;
import org.motiondex.server.transfer.Import;
import org.motiondex.server.web.Locations;
import org.motiondex.server.web.Problem;
import org.motiondex.server.web.Workload;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PatchMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestMethod;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.JsonNode;

@RestController
@RequestMapping("/api/v1")
class TusRoutes {
    private static final DateTimeFormatter HTTP_DATE = DateTimeFormatter.ofPattern(
                    "EEE, dd MMM yyyy HH:mm:ss 'GMT'", Locale.ENGLISH)
            .withZone(ZoneOffset.UTC);

    private final UploadStore uploads;
    private final PatchReceiver patches;
    private final RecordingStore recordings;
    private final RecordingViews views;
    private final FileStore files;

    record UploadView(
            UUID id,
            long offset,
            long length,
            Instant expiresAt,
            @Nullable UUID recordingId,
            boolean created,
            List<String> warnings,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            JsonNode report) {}

    TusRoutes(
            UploadStore uploads,
            PatchReceiver patches,
            RecordingStore recordings,
            RecordingViews views,
            FileStore files) {
        this.files = files;
        this.views = views;
        this.uploads = uploads;
        this.patches = patches;
        this.recordings = recordings;
    }

    @Needs(Right.UPLOAD)
    @RequestMapping(path = "/collections/{collection}/uploads", method = RequestMethod.OPTIONS)
    ResponseEntity<Void> describe(Collection collection) {
        return ResponseEntity.noContent()
                .header("Tus-Extension", "creation,checksum,termination,expiration")
                .header("Tus-Checksum-Algorithm", String.join(",", PatchReceiver.ALGORITHMS.keySet()))
                .header("Tus-Max-Size", Long.toString(Limits.FILE_BYTES))
                .build();
    }

    @Needs(Right.UPLOAD)
    @Workload(Workload.Kind.UPLOAD)
    @PostMapping("/collections/{collection}/uploads")
    ResponseEntity<Void> create(Collection collection, Caller caller, HttpServletRequest request) throws IOException {
        return create(collection, caller, request, false);
    }

    @Needs(Right.WRITE)
    @Workload(Workload.Kind.UPLOAD)
    @PostMapping("/collections/{collection}/imports")
    ResponseEntity<Void> createImport(Collection collection, Caller caller, HttpServletRequest request)
            throws IOException {
        return create(collection, caller, request, true);
    }

    private ResponseEntity<Void> create(
            Collection collection, Caller caller, HttpServletRequest request, boolean isImport) throws IOException {
        requireVersion(request);
        long length = number(request, "Upload-Length");
        long most = isImport ? Import.MOST_BYTES : Limits.FILE_BYTES;
        if (length > most) {
            throw ReceivedFiles.tooLarge(most);
        }
        if (length == 0) {
            throw ServiceException.unusable(
                    "The file is empty. Check that the export or the copy finished, and send it again.");
        }
        String metadata = requireNonNullElse(request.getHeader("Upload-Metadata"), "");
        if (isImport) {
            Import.replacesModel(ResumableUpload.parameters(metadata));
        }
        ResumableUpload upload = uploads.open(collection.id(), caller.token(), metadata, length, isImport);
        // The bytes of a recording that has been damaged since are needed again.
        while (upload.recording() != null && !files.damaged(upload.recording()).isEmpty()) {
            uploads.delete(upload);
            upload = uploads.open(collection.id(), caller.token(), metadata, length, isImport);
        }
        return ResponseEntity.created(Locations.of("/uploads/" + upload.id()))
                .headers(progress(upload))
                .build();
    }

    @Needs(Right.UPLOAD)
    @RequestMapping(path = "/uploads/{upload}", method = RequestMethod.HEAD)
    ResponseEntity<Void> offset(@PathVariable UUID upload, Caller caller, HttpServletRequest request) {
        ResumableUpload found = uploads.require(upload, caller.token());
        requireVersion(request);
        HttpHeaders headers = progress(found);
        headers.set("Upload-Length", Long.toString(found.length()));
        if (!found.metadata().isEmpty()) {
            headers.set("Upload-Metadata", found.metadata());
        }
        return ResponseEntity.ok().headers(headers).build();
    }

    @Needs(Right.UPLOAD)
    @Workload(Workload.Kind.UPLOAD)
    @PatchMapping("/uploads/{upload}")
    ResponseEntity<Void> append(@PathVariable UUID upload, Caller caller, HttpServletRequest request)
            throws IOException {
        ResumableUpload found = uploads.require(upload, caller.token());
        requireVersion(request);
        if (!requireNonNullElse(request.getContentType(), "").matches("(?i)application/offset\\+octet-stream(;.*)?")) {
            throw new Problem(
                    HttpStatus.UNSUPPORTED_MEDIA_TYPE,
                    "The Content-Type is wrong. Give application/offset+octet-stream.");
        }
        if (number(request, "Upload-Offset") != found.offset()) {
            throw UploadStore.moved();
        }
        patches.apply(found, request.getInputStream(), request.getHeader("Upload-Checksum"), caller);
        return ResponseEntity.noContent()
                .headers(progress(uploads.require(upload, caller.token())))
                .build();
    }

    @Needs(Right.UPLOAD)
    @GetMapping("/uploads/{upload}")
    UploadView read(@PathVariable UUID upload, Caller caller) {
        ResumableUpload found = uploads.require(upload, caller.token());
        Optional<Recording> stored = Optional.ofNullable(found.recording()).flatMap(recordings::find);
        return new UploadView(
                found.id(),
                found.offset(),
                found.length(),
                found.expiresAt(),
                stored.map(Recording::id).orElse(null),
                found.created(),
                stored.map(recording -> views.of(recording).warnings()).orElse(List.of()),
                found.report());
    }

    @Needs(Right.UPLOAD)
    @DeleteMapping("/uploads/{upload}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void terminate(@PathVariable UUID upload, Caller caller, HttpServletRequest request) {
        ResumableUpload found = uploads.require(upload, caller.token());
        requireVersion(request);
        uploads.delete(found);
    }

    private static HttpHeaders progress(ResumableUpload upload) {
        HttpHeaders headers = new HttpHeaders();
        headers.set("Upload-Offset", Long.toString(upload.offset()));
        headers.set("Upload-Expires", HTTP_DATE.format(upload.expiresAt()));
        return headers;
    }

    private static void requireVersion(HttpServletRequest request) {
        if (!TusFilter.VERSION.equals(request.getHeader("Tus-Resumable"))) {
            throw new Problem(
                    HttpStatus.PRECONDITION_FAILED,
                    "The header Tus-Resumable is missing or names another version. Give " + TusFilter.VERSION + ".");
        }
    }

    private static long number(HttpServletRequest request, String header) {
        String value = requireNonNullElse(request.getHeader(header), "");
        if (!value.matches("\\d{1,18}")) {
            throw ServiceException.invalid(
                    "The header " + header + " is missing or not a whole number. Give it in bytes.");
        }
        return Long.parseLong(value);
    }
}
