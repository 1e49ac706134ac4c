package org.motiondex.server.upload;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.motiondex.mining.signal.Channel;
import org.motiondex.server.collection.Collection;
import org.motiondex.server.job.Attempt;
import org.motiondex.server.job.Task;
import org.motiondex.server.recording.NodeRenaming;
import org.motiondex.server.recording.Recording;
import org.motiondex.server.recording.RecordingStore;
import org.motiondex.server.recording.Selection;
import org.motiondex.server.web.Problem;
import org.springframework.stereotype.Component;
import tools.jackson.databind.json.JsonMapper;

/** Renames a node in many recordings, each in one step with its index entry. A second run skips those that are done. */
@Component
class NodeRenameTask implements Task {
    static final String KIND = "renaming";

    private final RecordingStore recordings;
    private final Intake intake;

    /** Without recordings, a request means all that have the node. The job's own lists them. */
    record Request(
            @Nullable String from,
            @Nullable String to,
            @Nullable List<UUID> recordingIds) {}

    NodeRenameTask(RecordingStore recordings, Intake intake) {
        this.recordings = recordings;
        this.intake = intake;
    }

    @Override
    public String kind() {
        return KIND;
    }

    /** The request for a job, or a refusal when any one of its recordings could not be renamed. */
    Request checked(Collection collection, Selection selection, Request given) {
        String from = NodeRenaming.checkedName("field from", given.from());
        String to = NodeRenaming.checkedName("field to", given.to());
        List<UUID> named = given.recordingIds();
        if (named != null) {
            named.forEach(id -> recordings.require(id, collection));
        }
        List<Recording> chosen = recordings.list(collection.id(), selection, 0, Integer.MAX_VALUE).stream()
                .filter(recording -> named == null ? has(recording, from) : named.contains(recording.id()))
                .toList();
        if (chosen.isEmpty()) {
            throw Problem.unprocessable(
                    "No selected recording has the node " + from + ". Check the channels in the list of recordings.");
        }
        chosen.forEach(recording -> renamed(recording, from, to));
        return new Request(from, to, chosen.stream().map(Recording::id).toList());
    }

    private static boolean has(Recording recording, String node) {
        return recording.tracks().stream()
                .anyMatch(track -> Channel.nodeOf(track.name()).equals(node));
    }

    private static RecordingStore.Details renamed(Recording recording, String from, String to) {
        try {
            return new RecordingStore.Details(
                    recording.name(),
                    recording.subject(),
                    recording.start(),
                    recording.fullyLabelled(),
                    recording.nodes().then(recording.fileTracks(), Map.of(from, to)),
                    recording.videoOffset());
        } catch (Problem refusal) {
            throw Problem.unprocessable("Recording " + recording.id() + ": " + refusal.getMessage());
        }
    }

    @Override
    public void run(Attempt attempt) throws IOException {
        Request request = JsonMapper.shared().treeToValue(attempt.request(), Request.class);
        String from = requireNonNull(request.from());
        List<UUID> ids = requireNonNull(request.recordingIds());
        int present = 0;
        for (int i = 0; i < ids.size(); i++) {
            attempt.report((double) i / ids.size());
            present += rename(ids.get(i), from, requireNonNull(request.to())) ? 1 : 0;
        }
        attempt.succeed(Map.of("recordings", present));
    }

    /** Returns false for a recording that has been deleted. One that is corrected meanwhile is read again. */
    private boolean rename(UUID id, String from, String to) throws IOException {
        for (Recording recording = recordings.find(id).orElse(null); recording != null; ) {
            try {
                if (has(recording, from)) {
                    intake.correct(recording, renamed(recording, from, to), recording.label());
                }
                return true;
            } catch (Problem refusal) {
                Recording now = recordings.find(id).orElse(null);
                if (now != null && now.details().equals(recording.details())) {
                    throw refusal;
                }
                recording = now;
            }
        }
        return false;
    }
}
