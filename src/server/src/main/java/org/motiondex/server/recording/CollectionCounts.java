package org.motiondex.server.recording;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.time.Duration;
import java.util.List;
import org.motiondex.server.collection.Collection;
import org.motiondex.server.database.Row;
import org.motiondex.server.service.Rounding;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** How many recordings each subject of a collection has, and how many trials each label. */
@Component
class CollectionCounts {
    private final JdbcClient db;

    // The key includes the collection's revision, so no count outlives a change. The caches' size and lifetime are
    // rules of thumb that only bound their memory.
    private final Cache<Collection, List<SubjectCount>> subjects = cache();
    private final Cache<Collection, List<LabelCount>> labels = cache();

    record SubjectCount(String subject, long recordings, double durationSeconds) {}

    record LabelCount(String label, long trials, long subjects, double durationSeconds, long rejections) {}

    CollectionCounts(JdbcClient db) {
        this.db = db;
    }

    private static <T> Cache<Collection, T> cache() {
        return Caffeine.newBuilder()
                .maximumSize(64)
                .expireAfterWrite(Duration.ofMinutes(1))
                .build();
    }

    List<SubjectCount> subjects(Collection collection) {
        return subjects.get(
                collection,
                key -> db.sql(
                                "SELECT subject, count(*) AS recordings, sum(seconds) AS seconds FROM recording WHERE collection_id = ? AND subject IS NOT NULL GROUP BY subject ORDER BY subject COLLATE \"C\"")
                        .param(collection.id())
                        .query(Row.to(row -> new SubjectCount(
                                row.text("subject"), row.big("recordings"), Rounding.seconds(row.real("seconds")))))
                        .list());
    }

    List<LabelCount> labels(Collection collection) {
        return labels.get(
                collection,
                key -> db.sql("""
                SELECT label, count(*) AS trials, count(DISTINCT subject) AS subjects, sum(end_seconds - start_seconds) AS seconds,
                    (SELECT count(*) FROM rejection j JOIN recording jr ON jr.number = j.recording WHERE jr.collection_id = :id AND j.label = l.label) AS rejections
                FROM label l JOIN recording r ON r.number = l.recording WHERE collection_id = :id GROUP BY label ORDER BY label""")
                        .param("id", collection.id())
                        .query(Row.to(row -> new LabelCount(
                                row.text("label"),
                                row.big("trials"),
                                row.big("subjects"),
                                Rounding.seconds(row.real("seconds")),
                                row.big("rejections"))))
                        .list());
    }
}
