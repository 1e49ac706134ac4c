package org.motiondex.server.index;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;
import org.motiondex.mining.activity.LocalClock;
import org.motiondex.mining.model.Corpus;
import org.motiondex.mining.model.Model;
import org.motiondex.mining.signal.Track;
import org.motiondex.server.collection.Collection;
import org.motiondex.server.database.Row;
import org.motiondex.server.model.EntryStore;
import org.motiondex.server.recording.LabelStore;
import org.motiondex.server.recording.RecordingStore;
import org.motiondex.server.recording.RejectionStore;
import org.motiondex.server.recording.Searchability;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** Reads from the database what an index needs to catch up: the changed recordings, and their entries. */
@Component
class ChangeFeed {
    private static final String NO_ENTRY = "It has no entry in the index. Run check --repair, or train again.";

    private final JdbcClient db;
    private final LabelStore labels;
    private final RejectionStore rejections;
    private final EntryStore entries;

    /**
     * A recording as it is now.
     *
     * @param order the first bits of its fingerprint, for an order that does not depend on when it was uploaded
     * @param entry the id of its index entry under the vocabulary, or zero when it has none
     * @param stamp a hash that identifies the entry in index files. The entry's id alone would not do, since a restored
     *     database can give an id out again.
     */
    record Changed(int number, long revision, long order, long entry, long stamp, RecordingMetadata metadata) {}

    /** A model that is active, or that a job is about to activate. */
    record InUse(UUID model, UUID vocabulary, Collection collection) {}

    ChangeFeed(JdbcClient db, LabelStore labels, RejectionStore rejections, EntryStore entries) {
        this.db = db;
        this.labels = labels;
        this.rejections = rejections;
        this.entries = entries;
    }

    List<Changed> since(int collectionId, UUID vocabulary, Model model, long revision) {
        Map<Integer, List<Corpus.Trial>> trials = labels.trials(collectionId, revision);
        Map<Integer, List<Corpus.Trial>> rejected = rejections.trials(collectionId, revision);
        return db.sql("""
                        SELECT r.number, r.revision, r.id, r.name, r.subject, r.start_time, r.zone, r.seconds, r.format, r.tracks, r.node_names,
                               r.fingerprint, r.covered, r.fully_labelled, (SELECT not_worn FROM summary WHERE recording = r.number), coalesce(e.id, 0) AS entry,
                               hashtextextended(r.id::text || r.node_names::text || coalesce(r.subject, ''), coalesce(e.id, 0)) AS stamp
                        FROM recording r LEFT JOIN index_entry e ON e.vocabulary = ? AND $current
                        WHERE r.collection_id = ? AND r.revision > ? ORDER BY r.number""".replace("$current", EntryStore.IS_CURRENT))
                .params(vocabulary, collectionId, revision)
                .query(Row.to(row -> new Changed(
                        row.integer("number"),
                        row.big("revision"),
                        Long.parseLong(row.text("fingerprint").substring(0, 15), 16),
                        row.big("entry"),
                        row.big("stamp"),
                        metadata(
                                row,
                                model,
                                trials.getOrDefault(row.integer("number"), List.of()),
                                rejected.getOrDefault(row.integer("number"), List.of())))))
                .list();
    }

    private static RecordingMetadata metadata(
            Row row, Model model, List<Corpus.Trial> trials, List<Corpus.Trial> rejected) {
        RecordingStore.Layout layout = RecordingStore.Layout.of(row);
        return new RecordingMetadata(
                row.id("id"),
                row.textOrNull("name"),
                row.textOrNull("subject"),
                LocalClock.of(row.textOrNull("start_time"), row.textOrNull("zone")),
                row.real("seconds"),
                // Every recording's metadata stays in the heap, and most have the same channels, so the names are
                // interned.
                layout.tracks().stream()
                        .map(t -> new Track(t.name().intern(), t.unit().intern(), t.rateHz(), t.offset(), t.length()))
                        .toList(),
                row.intervals("covered"),
                row.orNull("not_worn", Double[].class) == null ? null : row.intervals("not_worn"),
                trials,
                rejected,
                row.get("fully_labelled", Boolean.class),
                Searchability.whyNot(model, layout).orElse(row.big("entry") == 0 ? NO_ENTRY : null));
    }

    Set<Integer> recordings(int collectionId) {
        return db.sql("SELECT number FROM recording WHERE collection_id = ?")
                .param(collectionId)
                .query(Row.to(row -> row.integer("number")))
                .set();
    }

    /** Passes on an entry's parts. Returns false when the entry was deleted meanwhile, so that some may be missing. */
    boolean read(long entry, Consumer<byte[]> sink) {
        entries.read(entry, sink);
        return db.sql("SELECT EXISTS (SELECT FROM index_entry WHERE id = ?)")
                .param(entry)
                .query(Boolean.class)
                .single();
    }

    List<InUse> modelsInUse() {
        return db.sql("""
                        SELECT m.id AS model, m.vocabulary, c.* FROM model m JOIN collection c ON c.id = m.collection_id
                        WHERE m.id = c.active_model OR EXISTS (SELECT FROM job j WHERE j.collection_id = c.id AND j.state IN ('queued', 'running')
                                                               AND (j.id = m.pending_job OR j.request ->> 'modelId' = m.id::text))""")
                .query(Row.to(row -> new InUse(row.id("model"), row.id("vocabulary"), Collection.of(row))))
                .list();
    }
}
