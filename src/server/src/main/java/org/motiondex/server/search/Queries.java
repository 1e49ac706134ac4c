package org.motiondex.server.search;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import jakarta.servlet.http.HttpServletRequest;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.motiondex.formats.reading.Reading;
import org.motiondex.mining.model.Hit;
import org.motiondex.mining.model.Query;
import org.motiondex.mining.model.RecordingSlice;
import org.motiondex.mining.signal.ChannelPatterns;
import org.motiondex.mining.signal.Excerpt;
import org.motiondex.mining.signal.Interval;
import org.motiondex.server.access.Caller;
import org.motiondex.server.audit.AuditLog;
import org.motiondex.server.collection.Collection;
import org.motiondex.server.database.DataFolder;
import org.motiondex.server.model.ModelStore;
import org.motiondex.server.recording.AlignedSamples;
import org.motiondex.server.recording.Recording;
import org.motiondex.server.recording.RecordingStore;
import org.motiondex.server.web.JsonBodies;
import org.motiondex.server.web.Problem;
import org.motiondex.server.web.ReceivedFiles;
import org.motiondex.server.web.Requests;
import org.springframework.stereotype.Component;

/** Reads a query from a request: a file, or a place in a stored recording. Either comes in a model's frame. */
@Component
class Queries {
    private static final long MOST_BYTES = 256 << 20;
    private static final int LONGEST_REFERENCE = 4096;
    private static final double LONGEST_FILE_SECONDS = 3600;

    private final RecordingStore recordings;
    private final AlignedSamples samples;
    private final ModelStore models;
    private final DataFolder folder;
    private final AuditLog audit;

    /** A place in a stored recording. Without times it is the whole recording. */
    record Reference(
            @Nullable UUID recordingId,
            @Nullable Double start,
            @Nullable Double end) {
        static final String FORM = "{\"recordingId\": \"...\", \"start\": 12.5, \"end\": 16}";
    }

    /**
     * A query and where it came from.
     *
     * @param recording the stored recording that it is a place in, or -1 for a file
     */
    record Asked(Query query, int recording, Interval interval) {}

    Queries(RecordingStore recordings, AlignedSamples samples, ModelStore models, DataFolder folder, AuditLog audit) {
        this.models = models;
        this.audit = audit;
        this.recordings = recordings;
        this.samples = samples;
        this.folder = folder;
    }

    /** @param align false to take a file as it was worn */
    Asked read(HttpServletRequest request, Collection collection, UUID model, boolean align) throws IOException {
        Predicate<String> channels = ChannelPatterns.parse(request.getParameter("channels"));
        try (ReceivedFiles received = ReceivedFiles.of(request, folder.scratch(), MOST_BYTES)) {
            byte[] head = received.files().get(0).deviceFile().head(LONGEST_REFERENCE);
            String text = new String(head, ISO_8859_1).strip();
            if (text.startsWith("{") && (text.contains("\"recordingId\"") || !text.matches("(?s).*[\\[\n].*"))) {
                return of(
                        JsonBodies.read(new ByteArrayInputStream(head), Reference.class, Reference.FORM),
                        collection,
                        model,
                        Caller.of(request),
                        channels);
            }
            try (Reading reading = received.read()) {
                if (reading.span().length() > LONGEST_FILE_SECONDS) {
                    throw Problem.unprocessable(
                            "The query is too long: it lasts over an hour. Cut out the movement, or upload the file and ask by recordingId, start and end.");
                }
                String subject =
                        Requests.text("querySubject", received.parameters().get("querySubject"));
                // A turned axis is a mix of all three, so the channels are picked afterwards.
                Query query = align
                        ? models.load(model).query(reading, subject)
                        : new Query(Excerpt.of(reading, reading.span()), subject);
                return new Asked(query.only(channels), -1, reading.span());
            }
        }
    }

    private Asked of(
            Reference reference, Collection collection, UUID model, Caller caller, Predicate<String> channels) {
        Recording recording = recording(reference, collection, caller);
        RecordingSlice stretch = stretch(reference, recording, model);
        return new Asked(stretch.query().only(channels), recording.number(), stretch.interval());
    }

    RecordingSlice stretch(Reference reference, Collection collection, Caller caller) {
        return stretch(reference, recording(reference, collection, caller), collection.requireModel());
    }

    private RecordingSlice stretch(Reference reference, Recording recording, UUID model) {
        return new RecordingSlice(
                samples.of(recording, model),
                Requests.interval(reference.start(), reference.end(), recording.span()),
                recording.subject());
    }

    private Recording recording(Reference reference, Collection collection, Caller caller) {
        if (reference.recordingId() == null) {
            throw Problem.badRequest("The place has no recordingId. Send it as " + Reference.FORM + ".");
        }
        Recording recording = recordings.require(reference.recordingId(), collection);
        audit.noteRead(caller, recording.id());
        return recording;
    }

    /** The samples of a hit, or nothing when its recording has just been deleted. */
    Optional<RecordingSlice> of(Hit hit, UUID model) {
        return recordings
                .find(hit.recording())
                .map(r -> new RecordingSlice(samples.of(r, model), hit.interval(), r.subject()));
    }
}
