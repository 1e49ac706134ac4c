package org.motiondex.server.index;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;
import org.motiondex.mining.model.Corpus;
import org.motiondex.mining.model.Model;
import org.motiondex.server.database.Row;
import org.motiondex.server.model.EntryStore;
import org.motiondex.server.recording.LabelStore;
import org.motiondex.server.recording.RecordingStore;
import org.motiondex.server.recording.Searchability;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** Reads what has changed in a collection. */
@Component
class Changes {
    private final JdbcClient db;
    private final LabelStore labels;
    private final EntryStore entries;

    /** A recording as it is now. Its entry is zero when it has none in the model's index. */
    record Changed(int number, long revision, long entry, Card card) {}

    Changes(JdbcClient db, LabelStore labels, EntryStore entries) {
        this.db = db;
        this.labels = labels;
        this.entries = entries;
    }

    List<Changed> since(int collectionId, UUID modelId, Model model, long revision) {
        Map<Integer, List<Corpus.Trial>> trials = labels.trials(collectionId, revision);
        return db.sql("""
                        SELECT r.number, r.revision, r.id, r.name, r.subject, r.start_instant, r.seconds, r.format, r.tracks, r.node_names,
                            coalesce(e.id, 0) AS entry
                        FROM recording r LEFT JOIN index_entry e ON e.model = ? AND $current
                        WHERE r.collection_id = ? AND r.revision > ? ORDER BY r.number""".replace("$current", EntryStore.IS_CURRENT))
                .params(modelId, collectionId, revision)
                .query(Row.to(row -> new Changed(
                        row.integer("number"),
                        row.big("revision"),
                        row.big("entry"),
                        new Card(
                                row.id("id"),
                                row.textOrNull("name"),
                                row.textOrNull("subject"),
                                row.timeOrNull("start_instant"),
                                row.real("seconds"),
                                trials.getOrDefault(row.integer("number"), List.of()),
                                Searchability.whyNot(model, RecordingStore.Layout.of(row))
                                        .orElse(null)))))
                .list();
    }

    Set<Integer> recordings(int collectionId) {
        return db.sql("SELECT number FROM recording WHERE collection_id = ?")
                .param(collectionId)
                .query(Row.to(row -> row.integer("number")))
                .set();
    }

    /** Returns whether the entry was still there at the end, and so was read whole. */
    boolean read(long entry, Consumer<byte[]> sink) {
        entries.read(entry, sink);
        return db.sql("SELECT EXISTS (SELECT FROM index_entry WHERE id = ?)")
                .param(entry)
                .query(Boolean.class)
                .single();
    }

    List<UUID> modelsInUse() {
        return db.sql(
                        "SELECT m.id FROM model m JOIN collection c ON c.id = m.collection_id WHERE m.id = c.active_model OR m.pending_job IS NOT NULL")
                .query(Row.to(row -> row.id("id")))
                .list();
    }
}
