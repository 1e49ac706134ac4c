package org.motiondex.server.search;

import java.io.IOException;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Predicate;
import org.motiondex.formats.reading.Reading;
import org.motiondex.mining.model.Hit;
import org.motiondex.mining.model.Query;
import org.motiondex.mining.model.RecordingSlice;
import org.motiondex.mining.signal.Excerpt;
import org.motiondex.mining.signal.Interval;
import org.motiondex.server.access.AuditLog;
import org.motiondex.server.access.Caller;
import org.motiondex.server.collection.Collection;
import org.motiondex.server.model.ModelStore;
import org.motiondex.server.recording.AlignedSamples;
import org.motiondex.server.recording.Recording;
import org.motiondex.server.recording.RecordingStore;
import org.motiondex.server.service.Checks;
import org.motiondex.server.service.ServiceException;
import org.springframework.stereotype.Component;

/** Gets the samples of a query or a hit, rotated into a model's reference frame. */
@Component
class QueryLoader {
    /** The longest query file. It is a rule of thumb that bounds the memory and time of one request. */
    private static final double LONGEST_FILE_SECONDS = 3600;

    private final RecordingStore recordings;
    private final AlignedSamples samples;
    private final ModelStore models;
    private final AuditLog audit;

    /**
     * A query and where it came from.
     *
     * @param recording the number of the stored recording that it is a place in, or -1 for a file
     */
    record Loaded(Query query, int recording, Interval interval) {}

    QueryLoader(RecordingStore recordings, AlignedSamples samples, ModelStore models, AuditLog audit) {
        this.recordings = recordings;
        this.samples = samples;
        this.models = models;
        this.audit = audit;
    }

    Loaded load(QuerySource source, Predicate<String> channels, Collection collection, UUID model, Caller caller)
            throws IOException {
        if (source instanceof QuerySource.Stored place) {
            Recording recording = recording(place, collection, caller);
            RecordingSlice slice = slice(place, recording, model);
            return new Loaded(slice.query().only(channels), recording.number(), slice.interval());
        }
        QuerySource.Files files = (QuerySource.Files) source;
        try (Reading reading = files.received().read()) {
            if (reading.span().length() > LONGEST_FILE_SECONDS) {
                throw ServiceException.unusable(
                        "The query is too long: it lasts over an hour. Cut out the movement, or upload the file and ask by recordingId, start and end.");
            }
            String subject =
                    Checks.text("querySubject", files.received().parameters().get("querySubject"));
            // A rotated axis is a mix of all three, so the channels are picked afterwards.
            Query query = files.align()
                    ? models.load(model).query(reading, subject)
                    : new Query(Excerpt.of(reading, reading.span()), subject);
            return new Loaded(query.only(channels), -1, reading.span());
        }
    }

    RecordingSlice slice(QuerySource.Stored place, Collection collection, Caller caller) {
        return slice(place, recording(place, collection, caller), collection.requireModel());
    }

    private RecordingSlice slice(QuerySource.Stored place, Recording recording, UUID model) {
        return new RecordingSlice(
                samples.of(recording, model),
                Checks.interval(place.start(), place.end(), recording.span()),
                recording.subject());
    }

    private Recording recording(QuerySource.Stored place, Collection collection, Caller caller) {
        if (place.recordingId() == null) {
            throw ServiceException.invalid("The place has no recordingId. Send it as " + QuerySource.Stored.FORM + ".");
        }
        Recording recording = recordings.require(place.recordingId(), collection);
        audit.noteRead(caller, recording.id());
        return recording;
    }

    /** The samples of a hit, or nothing when its recording has just been deleted. */
    Optional<RecordingSlice> slice(Hit hit, UUID model) {
        return recordings
                .find(hit.recording())
                .map(r -> new RecordingSlice(samples.of(r, model), hit.interval(), r.subject()));
    }
}
