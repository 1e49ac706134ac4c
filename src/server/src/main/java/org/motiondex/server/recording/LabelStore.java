package org.motiondex.server.recording;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.motiondex.mining.model.Corpus;
import org.motiondex.mining.signal.Interval;
import org.motiondex.server.database.Row;
import org.motiondex.server.service.Rounding;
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

    /**
     * Adds the labels that an agent sends. It skips any that was sent before and has since been deleted or changed, so
     * that sending again does not undo a person's edit.
     */
    LabelEditor.Added addOnce(int recording, List<Corpus.Trial> trials) {
        Set<Corpus.Trial> removed = new HashSet<>(sent(recording));
        of(recording).forEach(label -> removed.remove(label.trial()));
        noteSent(recording, trials);
        List<Corpus.Trial> wanted = trials.stream()
                .filter(t -> !removed.contains(new Corpus.Trial(
                        new Interval(
                                Rounding.seconds(t.interval().start()),
                                Rounding.seconds(t.interval().end())),
                        t.label())))
                .toList();
        return new LabelEditor.Added(
                add(recording, wanted),
                wanted.size() == trials.size()
                        ? List.of()
                        : List.of("Labels that were sent before and have been deleted or changed since were left out: "
                                + (trials.size() - wanted.size())
                                + ". To have them back, import them on the recording's page."));
    }

    /** The labels that were sent to {@link #addOnce}, whether or not they are still there. */
    public List<Corpus.Trial> sent(int recording) {
        return db.sql("SELECT * FROM sent_label WHERE recording = ? ORDER BY start_seconds, end_seconds, label")
                .param(recording)
                .query(Row.to(row -> new Corpus.Trial(
                        new Interval(row.real("start_seconds"), row.real("end_seconds")), row.text("label"))))
                .list();
    }

    public void noteSent(int recording, List<Corpus.Trial> trials) {
        db.sql("INSERT INTO sent_label SELECT ?, * FROM unnest(?, ?, ?::text[]) ON CONFLICT DO NOTHING")
                .param(recording)
                .params(columns(trials))
                .update();
    }
}
