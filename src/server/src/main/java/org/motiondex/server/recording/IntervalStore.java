package org.motiondex.server.recording;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Collectors;
import org.motiondex.mining.model.Corpus;
import org.motiondex.server.database.Row;
import org.motiondex.server.service.Rounding;
import org.motiondex.server.service.ServiceException;
import org.springframework.jdbc.core.simple.JdbcClient;

/** A table of intervals that each name a label. The same label on the same interval is stored once. */
public abstract class IntervalStore {
    private final JdbcClient db;
    private final String table;

    IntervalStore(JdbcClient db, String table) {
        this.db = db;
        this.table = table;
    }

    /** A statement that has {@code $table} for the table's name. */
    private JdbcClient.StatementSpec sql(String statement) {
        return db.sql(statement.replace("$table", table));
    }

    public List<Label> add(int recording, List<Corpus.Trial> trials) {
        if (trials.isEmpty()) {
            return List.of();
        }
        return sql("""
                        INSERT INTO $table (recording, start_seconds, end_seconds, label) SELECT DISTINCT ?::integer, * FROM unnest(?, ?, ?::text[]) ORDER BY 2, 3, 4
                        ON CONFLICT (recording, start_seconds, end_seconds, label) DO UPDATE SET label = excluded.label RETURNING *""")
                .param(recording)
                .params(columns(trials))
                .query(Row.to(Label::of))
                .list();
    }

    /** Adds the intervals of an export. Each keeps its id, unless that id is in use. */
    public void restore(int recording, List<Label> exported) {
        List<Corpus.Trial> trials = exported.stream().map(Label::trial).toList();
        sql("""
            INSERT INTO $table (recording, start_seconds, end_seconds, label, id)
            SELECT ?, s, e, name, CASE WHEN EXISTS (SELECT FROM $table WHERE id = old) THEN gen_random_uuid() ELSE old END
            FROM unnest(?, ?, ?::text[], ?::uuid[]) AS given (s, e, name, old)
            ON CONFLICT (recording, start_seconds, end_seconds, label) DO NOTHING""")
                .param(recording)
                .params(columns(trials))
                .param(exported.stream().map(label -> label.id().toString()).toArray(String[]::new))
                .update();
    }

    /** The starts, ends and labels, as parameters for {@code unnest}. */
    static Object[] columns(List<Corpus.Trial> trials) {
        return new Object[] {
            trials.stream()
                    .mapToDouble(t -> Rounding.seconds(t.interval().start()))
                    .toArray(),
            trials.stream()
                    .mapToDouble(t -> Rounding.seconds(t.interval().end()))
                    .toArray(),
            trials.stream().map(Corpus.Trial::label).toArray(String[]::new)
        };
    }

    public List<Label> of(int recording) {
        return sql("SELECT * FROM $table WHERE recording = ? ORDER BY start_seconds, end_seconds, label")
                .param(recording)
                .query(Row.to(Label::of))
                .list();
    }

    /** The intervals in a collection's recordings that changed after a revision, by recording number. */
    public Map<Integer, List<Corpus.Trial>> trials(int collectionId, long afterRevision) {
        return sql(
                        "SELECT l.* FROM $table l JOIN recording r ON r.number = l.recording WHERE r.collection_id = ? AND r.revision > ? ORDER BY start_seconds, end_seconds, label")
                .params(collectionId, afterRevision)
                .query(Row.to(
                        row -> Map.entry(row.integer("recording"), Label.of(row).trial())))
                .list()
                .stream()
                .collect(Collectors.groupingBy(
                        Map.Entry::getKey, Collectors.mapping(Map.Entry::getValue, Collectors.toList())));
    }

    /** The stored interval that equals a trial. */
    Optional<Label> find(int recording, Corpus.Trial trial) {
        return sql("SELECT * FROM $table WHERE recording = ? AND start_seconds = ? AND end_seconds = ? AND label = ?")
                .params(
                        recording,
                        Rounding.seconds(trial.interval().start()),
                        Rounding.seconds(trial.interval().end()),
                        trial.label())
                .query(Row.to(Label::of))
                .optional();
    }

    /**
     * Renames a label in a whole collection, and returns how many intervals had the old name. An interval that would
     * become a duplicate is deleted.
     */
    int rename(int collectionId, String from, String to) {
        String own =
                " l.label = :from AND l.recording IN (SELECT number FROM recording WHERE collection_id = :collection)";
        Map<String, Object> values = Map.of("collection", collectionId, "from", from, "to", to);
        int twins =
                sql("DELETE FROM $table l USING $table twin WHERE twin.label = :to AND (twin.recording, twin.start_seconds, twin.end_seconds) = (l.recording, l.start_seconds, l.end_seconds) AND"
                                + own)
                        .params(values)
                        .update();
        return twins
                + sql("UPDATE $table l SET label = :to WHERE" + own)
                        .params(values)
                        .update();
    }

    Label require(int recording, UUID id) {
        return sql("SELECT * FROM $table WHERE recording = ? AND id = ?")
                .params(recording, id)
                .query(Row.to(Label::of))
                .optional()
                .orElseThrow(() -> ServiceException.missing(table));
    }

    /** Changes an interval and keeps its id. If another interval has the new values already, that one is deleted. */
    Label update(int recording, UUID id, Corpus.Trial trial) {
        List<Object> values = List.of(
                Rounding.seconds(trial.interval().start()),
                Rounding.seconds(trial.interval().end()),
                trial.label(),
                recording,
                id);
        sql("DELETE FROM $table WHERE start_seconds = ? AND end_seconds = ? AND label = ? AND recording = ? AND id <> ?")
                .params(values)
                .update();
        sql("UPDATE $table SET start_seconds = ?, end_seconds = ?, label = ? WHERE recording = ? AND id = ?")
                .params(values)
                .update();
        return require(recording, id);
    }

    public void delete(int recording, UUID id) {
        sql("DELETE FROM $table WHERE id = ?")
                .param(require(recording, id).id())
                .update();
    }

    public void deleteAll(int recording) {
        sql("DELETE FROM $table WHERE recording = ?").param(recording).update();
    }
}
