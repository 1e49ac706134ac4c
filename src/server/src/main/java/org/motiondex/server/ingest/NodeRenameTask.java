package org.motiondex.server.ingest;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.motiondex.mining.signal.Channel;
import org.motiondex.server.collection.Collection;
import org.motiondex.server.job.Attempt;
import org.motiondex.server.job.JobKind;
import org.motiondex.server.job.Task;
import org.motiondex.server.recording.NodeRenaming;
import org.motiondex.server.recording.Recording;
import org.motiondex.server.recording.RecordingStore;
import org.motiondex.server.recording.Selection;
import org.motiondex.server.service.ServiceException;
import org.springframework.stereotype.Component;

/**
 * The job that renames a node in many recordings. Each recording changes in one transaction with its index entry. A
 * second run skips those that are done.
 */
@Component
class NodeRenameTask implements Task<NodeRenameTask.Request, NodeRenameTask.Result> {
    static final JobKind<Request> KIND = new JobKind<>("renaming", Request.class);

    private final RecordingStore recordings;
    private final Corrector corrector;

    record Request(String from, String to, List<UUID> recordingIds) {}

    /** How many of the request's recordings were still there. */
    record Result(int recordings) {}

    NodeRenameTask(RecordingStore recordings, Corrector corrector) {
        this.recordings = recordings;
        this.corrector = corrector;
    }

    @Override
    public JobKind<Request> kind() {
        return KIND;
    }

    /**
     * The request for a job, or a refusal when any one of its recordings could not be renamed.
     *
     * @param named the recordings to rename, or null for all selected ones that have the node
     */
    Request checked(
            Collection collection,
            Selection selection,
            @Nullable String givenFrom,
            @Nullable String givenTo,
            @Nullable List<UUID> named) {
        String from = NodeRenaming.checkedName("field from", givenFrom);
        String to = NodeRenaming.checkedName("field to", givenTo);
        if (named != null) {
            named.forEach(id -> recordings.require(id, collection));
        }
        List<Recording> chosen = recordings.list(collection.id(), selection, 0, Integer.MAX_VALUE).stream()
                .filter(recording -> named == null ? has(recording, from) : named.contains(recording.id()))
                .toList();
        if (chosen.isEmpty()) {
            throw ServiceException.unusable(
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
        } catch (ServiceException refusal) {
            throw ServiceException.unusable("Recording " + recording.id() + ": " + refusal.getMessage());
        }
    }

    @Override
    public void run(Request request, Attempt<Result> attempt) throws IOException {
        List<UUID> ids = request.recordingIds();
        int present = 0;
        for (int i = 0; i < ids.size(); i++) {
            attempt.report((double) i / ids.size());
            present += rename(ids.get(i), request.from(), request.to()) ? 1 : 0;
        }
        attempt.succeed(new Result(present));
    }

    /**
     * Renames the node in one recording, and returns false if that has been deleted. If someone corrects the recording
     * meanwhile, it tries again.
     */
    private boolean rename(UUID id, String from, String to) throws IOException {
        for (Recording recording = recordings.find(id).orElse(null); recording != null; ) {
            try {
                if (has(recording, from)) {
                    corrector.correct(recording, renamed(recording, from, to), recording.label());
                }
                return true;
            } catch (ServiceException refusal) {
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
