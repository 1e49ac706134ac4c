package org.motiondex.server.ingest;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.motiondex.formats.input.Limits;
import org.motiondex.formats.input.UnreadableException;
import org.motiondex.server.access.Needs;
import org.motiondex.server.access.Right;
import org.motiondex.server.collection.Collection;
import org.motiondex.server.job.Job;
import org.motiondex.server.job.JobResponses;
import org.motiondex.server.job.JobRunner;
import org.motiondex.server.privacy.FormerFileNames;
import org.motiondex.server.recording.NodeRenaming;
import org.motiondex.server.recording.Recording;
import org.motiondex.server.recording.RecordingStore;
import org.motiondex.server.recording.RecordingView;
import org.motiondex.server.recording.RecordingViews;
import org.motiondex.server.recording.Selection;
import org.motiondex.server.recording.StartTime;
import org.motiondex.server.service.Checks;
import org.motiondex.server.service.Rounding;
import org.motiondex.server.service.ServiceException;
import org.motiondex.server.web.JsonBodies;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.PatchMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Corrections to what is known of stored recordings. */
@RestController
@RequestMapping("/api/v1")
class CorrectionRoutes {
    private static final List<String> TEXTS = List.of("name", "subject", "label", "startTime", "zone");
    private static final String VIDEO_OFFSET = "videoOffsetSeconds";
    private static final String FORM =
            "text, or null to clear it, for any of " + TEXTS + "; true or false for fullyLabelled; seconds or null for "
                    + VIDEO_OFFSET + "; or nodes as {\"hip\": \"waist\"}";

    private final Corrector corrector;
    private final RecordingStore recordings;
    private final RecordingViews views;
    private final NodeRenameTask renaming;
    private final JobRunner runner;
    private final FormerFileNames fileNames;

    record NodeRename(
            @Nullable String from,
            @Nullable String to,
            @Nullable List<UUID> recordingIds) {}

    CorrectionRoutes(
            Corrector corrector,
            RecordingStore recordings,
            RecordingViews views,
            NodeRenameTask renaming,
            JobRunner runner,
            FormerFileNames fileNames) {
        this.fileNames = fileNames;
        this.corrector = corrector;
        this.recordings = recordings;
        this.views = views;
        this.renaming = renaming;
        this.runner = runner;
    }

    @Needs(Right.WRITE)
    @PatchMapping("/recordings/{recording}")
    RecordingView correct(@PathVariable UUID recording, InputStream body) throws IOException {
        Recording old = recordings.require(recording);
        ObjectNode given = JsonBodies.read(body, ObjectNode.class, "an object with " + FORM);
        given.forEachEntry((field, value) -> {
            if (!isValid(field, value)) {
                throw ServiceException.invalid(
                        "The field " + UnreadableException.quote(field) + " cannot be set so. Give " + FORM + ".");
            }
        });
        Map<String, String> nodes = new TreeMap<>();
        given.path("nodes")
                .forEachEntry((from, to) -> nodes.put(
                        NodeRenaming.checkedName("node's old name", from),
                        NodeRenaming.checkedName("node's new name", to.asString())));
        StartTime zoned = given.has("zone") ? old.start().in(text(given, "zone", null)) : old.start();
        StartTime start =
                given.has("startTime") ? StartTime.parse(text(given, "startTime", null), zoned.zone()) : zoned;
        corrector.correct(
                old,
                new RecordingStore.Details(
                        text(given, "name", old.name()),
                        text(given, "subject", old.subject()),
                        start,
                        given.path("fullyLabelled").asBoolean(old.fullyLabelled()),
                        old.nodes().then(old.fileTracks(), nodes),
                        videoOffset(given, old)),
                text(given, "label", old.label()));
        fileNames.forget(recordings.require(recording));
        return views.of(recordings.require(recording));
    }

    private static boolean isValid(String field, JsonNode value) {
        return switch (field) {
            case "fullyLabelled" -> value.isBoolean();
            case VIDEO_OFFSET ->
                value.isNull() || (value.isNumber() && Math.abs(value.asDouble(Double.NaN)) <= Limits.SECONDS);
            case "nodes" -> value.isObject() && value.valueStream().allMatch(JsonNode::isString);
            default -> TEXTS.contains(field) && (value.isString() || value.isNull());
        };
    }

    private static @Nullable Double videoOffset(ObjectNode given, Recording old) {
        if (!given.has(VIDEO_OFFSET)) {
            return old.videoOffset();
        }
        return given.get(VIDEO_OFFSET).isNull()
                ? null
                : Rounding.seconds(given.get(VIDEO_OFFSET).asDouble());
    }

    private static @Nullable String text(ObjectNode given, String field, @Nullable String old) {
        return given.has(field)
                ? Checks.text(
                        field,
                        given.get(field).isNull() ? null : given.get(field).asString())
                : old;
    }

    @Needs(Right.WRITE)
    @PostMapping("/collections/{collection}/nodes/rename")
    ResponseEntity<Job> renameNode(Collection collection, Selection selection, InputStream body) throws IOException {
        NodeRename given = JsonBodies.read(body, NodeRename.class, "{\"from\": \"hip\", \"to\": \"waist\"}");
        return JobResponses.accepted(runner.submit(
                collection,
                NodeRenameTask.KIND,
                renaming.checked(collection, selection, given.from(), given.to(), given.recordingIds())));
    }
}
