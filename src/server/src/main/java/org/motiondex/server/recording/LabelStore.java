package org.motiondex.server.recording;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.motiondex.mining.model.Corpus;
import org.motiondex.mining.signal.Interval;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** The intervals that people say are of a label. */
@Component
public class LabelStore extends IntervalStore {
    private final JdbcClient db;

    LabelStore(JdbcClient db) {
        super(db, "label");
        this.db = db;
    }

    /** How many intervals some recordings have of each label, by recording number. */
    Map<Integer, SortedMap<String, Long>> counts(List<Integer> recordings) {
        Map<Integer, SortedMap<String, Long>> counts = new HashMap<>();
        db.sql("SELECT recording, label, count(*) FROM label WHERE recording = ANY (?) GROUP BY recording, label")
                .param(recordings.stream().mapToInt(Integer::intValue).toArray())
                .query(row -> {
                    counts.computeIfAbsent(row.getInt("recording"), number -> new TreeMap<>())
                            .put(row.getString("label"), row.getLong("count"));
                });
        return counts;
    }

    /** Sets or removes the label that covers the whole recording. */
    public void setWhole(int recording, Interval span, @Nullable String label) {
        db.sql("DELETE FROM label WHERE recording = ? AND start_seconds = 0 AND end_seconds >= ?")
                .params(recording, span.end() - 1e-6)
                .update();
        add(recording, label == null ? List.of() : List.of(new Corpus.Trial(span, label)));
    }
}
