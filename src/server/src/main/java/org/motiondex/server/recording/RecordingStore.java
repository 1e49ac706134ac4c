package org.motiondex.server.recording;

import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.motiondex.formats.reading.Reading;
import org.motiondex.mining.signal.Track;
import org.motiondex.server.collection.Collection;
import org.motiondex.server.collection.CollectionStore;
import org.motiondex.server.database.Row;
import org.motiondex.server.model.EntryStore;
import org.motiondex.server.service.Checks;
import org.motiondex.server.service.ServiceException;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** Reads and writes the recordings' own rows. Their files, samples and labels have other stores. */
@Component
public class RecordingStore {
    private static final String SELECT = """
            SELECT r.*, c.name AS collection,
                (SELECT min(label) FROM label WHERE recording = r.number AND start_seconds = 0 AND end_seconds >= r.seconds - 1e-6) AS label
            FROM recording r JOIN collection c ON c.id = r.collection_id
            """;

    private final JdbcClient db;
    private final CollectionStore collections;

    /** What a caller may set and correct. */
    public record Details(
            @Nullable String name,
            @Nullable String subject,
            StartTime start,
            boolean fullyLabelled,
            NodeRenaming nodes,
            @Nullable Double videoOffset) {
        public Details {
            subject = subject == null ? null : Checks.composed(subject);
        }

        /** What an index entry of the recording depends on, besides its samples. */
        public EntryStore.Basis basis() {
            return new EntryStore.Basis(subject, nodes.names());
        }
    }

    /** What decides whether a model can read a recording. */
    public record Layout(String format, List<Track> tracks) {
        /** From a row with a recording's format, tracks and node names. */
        public static Layout of(Row row) {
            return new Layout(
                    row.text("format"),
                    row.json("node_names", NodeRenaming.class).tracks(List.of(row.json("tracks", Track[].class))));
        }

        /** Whether it holds a base station's features or changes of activity in place of samples. */
        public boolean isSummary() {
            return format.equals("features") || format.startsWith("changes");
        }
    }

    RecordingStore(JdbcClient db, CollectionStore collections) {
        this.db = db;
        this.collections = collections;
    }

    public Recording require(UUID id) {
        return find(id).orElseThrow(() -> ServiceException.missing("recording"));
    }

    public Optional<Recording> find(UUID id) {
        return db.sql(SELECT + "WHERE r.id = ?")
                .param(id)
                .query(Row.to(Recording::of))
                .optional();
    }

    /** Finds a recording by an id from a request's body or query, and refuses one of another collection. */
    public Recording require(UUID id, Collection collection) {
        Recording recording = require(id);
        if (recording.collectionId() != collection.id()) {
            throw ServiceException.missing("recording");
        }
        return recording;
    }

    public Optional<Recording> find(int number) {
        return db.sql(SELECT + "WHERE r.number = ?")
                .param(number)
                .query(Row.to(Recording::of))
                .optional();
    }

    /** The recordings with these numbers. Deleted ones are left out. */
    public List<Recording> find(List<Integer> numbers) {
        return db.sql(SELECT + "WHERE r.number = ANY (?)")
                .param(numbers.stream().mapToInt(Integer::intValue).toArray())
                .query(Row.to(Recording::of))
                .list();
    }

    public Optional<Recording> find(int collectionId, String fingerprint) {
        return db.sql(SELECT + "WHERE r.collection_id = ? AND r.fingerprint = ?")
                .params(collectionId, fingerprint)
                .query(Row.to(Recording::of))
                .optional();
    }

    /** Every recording, in an order that does not depend on when they were uploaded. */
    public List<Recording> all(int collectionId) {
        return db.sql(SELECT + "WHERE r.collection_id = ? ORDER BY r.fingerprint")
                .param(collectionId)
                .query(Row.to(Recording::of))
                .list();
    }

    /** The recordings that have been renamed, and whose upload parameters still hold the former name. */
    public List<Recording> renamed(int collectionId) {
        return db.sql(SELECT + "WHERE r.collection_id = ? AND r.parameters ->> 'name' <> coalesce(r.name, '')")
                .param(collectionId)
                .query(Row.to(Recording::of))
                .list();
    }

    /**
     * Counts the recordings by layout: their format, channel names and units. One recording's tracks stand for each
     * group.
     */
    Map<Layout, Long> layouts(int collectionId) {
        return db
                .sql("""
                        SELECT format, node_names, min(tracks::text) AS tracks, count(*) FROM recording WHERE collection_id = ?
                        GROUP BY format, node_names, jsonb_path_query_array(tracks, '$[*].name'), jsonb_path_query_array(tracks, '$[*].unit')""")
                .param(collectionId)
                .query(Row.to(row -> Map.entry(Layout.of(row), row.big("count"))))
                .list()
                .stream()
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue, Long::sum));
    }

    /** The selected recordings in the order of upload, starting after the one with a given number. */
    public List<Recording> list(int collectionId, Selection selection, long after, int limit) {
        return list(collectionId, selection, after, RecordingOrder.UPLOAD, 0, limit);
    }

    List<Recording> sorted(int collectionId, Selection selection, RecordingOrder order, long skipped, int limit) {
        return list(collectionId, selection, 0, order, skipped, limit);
    }

    private List<Recording> list(
            int collectionId, Selection selection, long after, RecordingOrder order, long skipped, int limit) {
        return db.sql(SELECT + """
                        WHERE r.collection_id = :collection AND r.number > :after
                        AND (:subject::text IS NULL OR r.subject = :subject)
                        AND (:label::text IS NULL OR EXISTS (SELECT FROM label WHERE recording = r.number AND label = :label))
                        AND (:from::text IS NULL OR r.start_instant + r.seconds * interval '1 second' > :from::timestamptz)
                        AND (:to::text IS NULL OR r.start_instant < :to::timestamptz)
                        """ + "ORDER BY " + order.sql() + " LIMIT :limit OFFSET :skipped")
                .param("skipped", skipped)
                .param("collection", collectionId)
                .param("after", after)
                .param("subject", selection.subject())
                .param("label", selection.label())
                .param("from", Objects.toString(selection.recordedAfter(), null))
                .param("to", Objects.toString(selection.recordedBefore(), null))
                .param("limit", limit)
                .query(Row.to(Recording::of))
                .list();
    }

    /**
     * Inserts a recording and returns its number, or nothing when its fingerprint is stored already. If another
     * transaction is inserting the same fingerprint, it waits for that.
     */
    public Optional<Integer> insert(
            int collectionId, String fingerprint, Map<String, String> parameters, UUID uploadedBy, Reading reading) {
        Optional<Integer> number = db.sql("""
                        INSERT INTO recording (collection_id, fingerprint, parameters, uploaded_by,
                            seconds, format, tracks, covered, warnings, quality, reader_version)
                        VALUES (?, ?, ?::jsonb, ?, 0, '', '[]', '{}', '[]', '{}', 0) ON CONFLICT DO NOTHING RETURNING number""")
                .params(collectionId, fingerprint, Row.json(parameters), uploadedBy)
                .query(Integer.class)
                .optional();
        number.ifPresent(n -> describe(n, reading));
        return number;
    }

    /** Sets all that derives from the recording's files, except for the samples. */
    public void describe(int number, Reading reading) {
        db.sql(
                        "UPDATE recording SET seconds = ?, format = ?, tracks = ?::jsonb, covered = ?, warnings = ?::jsonb, quality = ?::jsonb, reader_version = ? WHERE number = ?")
                .params(
                        reading.span().end(),
                        reading.format(),
                        Row.json(reading.tracks()),
                        Row.borders(reading.covered()),
                        Row.json(reading.warnings()),
                        Row.json(reading.quality()),
                        Reading.VERSION,
                        number)
                .update();
    }

    public void update(int number, Details details) {
        db.sql(
                        "UPDATE recording SET name = ?, subject = ?, start_time = ?, zone = ?, start_instant = ?::timestamptz, fully_labelled = ?, node_names = ?::jsonb, video_offset_seconds = ?::float8 WHERE number = ?")
                .params(Arrays.asList(
                        details.name(),
                        details.subject(),
                        details.start().time(),
                        details.start().zone(),
                        details.start().instant(),
                        details.fullyLabelled(),
                        Row.json(details.nodes()),
                        details.videoOffset(),
                        number))
                .update();
    }

    /** Makes searches see a change to the recording. Call it in the change's transaction; it locks the collection. */
    public Collection touch(int collectionId, int number) {
        Collection collection = collections.advance(collectionId);
        db.sql("UPDATE recording SET revision = ? WHERE number = ?")
                .params(collection.revision(), number)
                .update();
        return collection;
    }

    /** Like {@link #touch}, for every recording that has a label or a rejection of a name. */
    void touchAllWith(int collectionId, String label) {
        db.sql("""
                        UPDATE recording SET revision = :revision, labels_edited_at = clock_timestamp() WHERE collection_id = :collection
                        AND number IN (SELECT recording FROM label WHERE label = :label UNION SELECT recording FROM rejection WHERE label = :label)""")
                .param("revision", collections.advance(collectionId).revision())
                .param("collection", collectionId)
                .param("label", label)
                .update();
    }

    /** Deletes a recording, and advances its collection's revision. Call it in a transaction. */
    public void delete(Recording recording) {
        collections.advanceForRemoval(recording.collectionId());
        db.sql("DELETE FROM recording WHERE number = ?")
                .param(recording.number())
                .update();
    }

    /** Gives an imported recording its original time of upload, and its original id unless that is in use. */
    public void restore(int number, UUID id, Instant uploadedAt) {
        db.sql(
                        "UPDATE recording SET uploaded_at = ?, id = CASE WHEN EXISTS (SELECT FROM recording WHERE id = ?) THEN id ELSE ? END WHERE number = ?")
                .params(uploadedAt.atOffset(ZoneOffset.UTC), id, id, number)
                .update();
    }
}
