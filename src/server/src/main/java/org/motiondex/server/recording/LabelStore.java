package org.motiondex.server.recording;

import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.motiondex.mining.model.Corpus;
import org.motiondex.mining.signal.Interval;
import org.motiondex.server.access.AccessCheck;
import org.motiondex.server.database.Row;
import org.motiondex.server.web.Rounding;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** Labelled intervals. The same label on the same interval is stored once. */
@Component
public class LabelStore {
    private final JdbcClient db;

    /** A labelled interval as the API shows it. */
    public record Label(UUID id, double start, double end, String label) {
        public Corpus.Trial trial() {
            return new Corpus.Trial(new Interval(start, end), label);
        }

        static Label of(Row row) {
            return new Label(row.id("id"), row.real("start_seconds"), row.real("end_seconds"), row.text("label"));
        }
    }

    LabelStore(JdbcClient db) {
        this.db = db;
    }

    public List<Label> add(int recording, List<Corpus.Trial> trials) {
        if (trials.isEmpty()) {
            return List.of();
        }
        return db.sql("""
                        INSERT INTO label (recording, start_seconds, end_seconds, label) SELECT DISTINCT ?::integer, * FROM unnest(?, ?, ?::text[]) ORDER BY 2, 3, 4
                        ON CONFLICT (recording, start_seconds, end_seconds, label) DO UPDATE SET label = excluded.label RETURNING *""")
                .params(
                        recording,
                        trials.stream()
                                .mapToDouble(t -> Rounding.seconds(t.interval().start()))
                                .toArray(),
                        trials.stream()
                                .mapToDouble(t -> Rounding.seconds(t.interval().end()))
                                .toArray(),
                        trials.stream().map(Corpus.Trial::label).toArray(String[]::new))
                .query(Row.to(Label::of))
                .list();
    }

    public List<Label> of(int recording) {
        return db.sql("SELECT * FROM label WHERE recording = ? ORDER BY start_seconds, end_seconds, label")
                .param(recording)
                .query(Row.to(Label::of))
                .list();
    }

    /** The trials of a collection's recordings that changed after a revision, by recording number. */
    public Map<Integer, List<Corpus.Trial>> trials(int collectionId, long afterRevision) {
        return db
                .sql(
                        "SELECT l.* FROM label l JOIN recording r ON r.number = l.recording WHERE r.collection_id = ? AND r.revision > ? ORDER BY start_seconds, end_seconds, label")
                .params(collectionId, afterRevision)
                .query(Row.to(
                        row -> Map.entry(row.integer("recording"), Label.of(row).trial())))
                .list()
                .stream()
                .collect(Collectors.groupingBy(
                        Map.Entry::getKey, Collectors.mapping(Map.Entry::getValue, Collectors.toList())));
    }

    Label require(int recording, UUID id) {
        return db.sql("SELECT * FROM label WHERE recording = ? AND id = ?")
                .params(recording, id)
                .query(Row.to(Label::of))
                .optional()
                .orElseThrow(() -> AccessCheck.missing("label"));
    }

    /** Changes a label, which keeps its id. Another that it now equals is dropped. */
    Label update(int recording, UUID id, Corpus.Trial trial) {
        List<Object> values = List.of(
                Rounding.seconds(trial.interval().start()),
                Rounding.seconds(trial.interval().end()),
                trial.label(),
                recording,
                id);
        db.sql(
                        "DELETE FROM label WHERE start_seconds = ? AND end_seconds = ? AND label = ? AND recording = ? AND id <> ?")
                .params(values)
                .update();
        db.sql("UPDATE label SET start_seconds = ?, end_seconds = ?, label = ? WHERE recording = ? AND id = ?")
                .params(values)
                .update();
        return require(recording, id);
    }

    void delete(int recording, UUID id) {
        db.sql("DELETE FROM label WHERE id = ?")
                .param(require(recording, id).id())
                .update();
    }

    public void deleteAll(int recording) {
        db.sql("DELETE FROM label WHERE recording = ?").param(recording).update();
    }

    /** Sets or removes the label that covers the whole recording. */
    public void setWhole(int recording, Interval span, @Nullable String label) {
        db.sql("DELETE FROM label WHERE recording = ? AND start_seconds = 0 AND end_seconds >= ?")
                .params(recording, span.end() - 1e-6)
                .update();
        add(recording, label == null ? List.of() : List.of(new Corpus.Trial(span, label)));
    }
}
