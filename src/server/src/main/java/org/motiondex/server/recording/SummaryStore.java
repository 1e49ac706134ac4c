package org.motiondex.server.recording;

import java.util.Optional;
import org.motiondex.mining.activity.ActivitySummary;
import org.motiondex.mining.codec.StoredDataException;
import org.motiondex.server.database.Row;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionTemplate;

/**
 * Stores each recording's {@link ActivitySummary}. One that is missing, damaged or of another version is made again
 * from the samples.
 */
@Component
public class SummaryStore {
    private final JdbcClient db;
    private final RecordingStore recordings;
    private final SampleStore samples;
    private final TransactionTemplate transaction;

    SummaryStore(JdbcClient db, RecordingStore recordings, SampleStore samples, TransactionTemplate transaction) {
        this.db = db;
        this.recordings = recordings;
        this.samples = samples;
        this.transaction = transaction;
    }

    /** Stores a summary. Call it in the transaction that writes the recording or renames its nodes. */
    public void put(int recording, ActivitySummary summary) {
        db.sql("""
                        INSERT INTO summary VALUES (?, ?, ?, ?) ON CONFLICT (recording)
                        DO UPDATE SET version = excluded.version, not_worn = excluded.not_worn, content = excluded.content""")
                .params(recording, ActivitySummary.VERSION, Row.borders(summary.noneWorn()), summary.seal())
                .update();
    }

    public ActivitySummary of(Recording recording) {
        try {
            return db.sql("SELECT content FROM summary WHERE recording = ? AND version = ?")
                    .params(recording.number(), ActivitySummary.VERSION)
                    .query(byte[].class)
                    .optional()
                    .map(ActivitySummary::open)
                    .orElseGet(() -> made(recording));
        } catch (StoredDataException damaged) {
            return made(recording);
        }
    }

    private ActivitySummary made(Recording recording) {
        ActivitySummary summary = ActivitySummary.of(samples.of(recording));
        transaction.executeWithoutResult(status -> {
            recordings.touch(recording.collectionId(), recording.number());
            if (recordings
                    .find(recording.number())
                    .filter(now -> now.tracks().equals(recording.tracks()))
                    .isPresent()) {
                put(recording.number(), summary);
            }
        });
        return summary;
    }

    /** The first recording after a number that has no summary of this version. */
    Optional<Recording> firstWithout(int after) {
        return db.sql(
                        "SELECT number FROM recording r WHERE number > ? AND NOT EXISTS (SELECT FROM summary WHERE recording = r.number AND version = ?) ORDER BY number LIMIT 1")
                .params(after, ActivitySummary.VERSION)
                .query(Integer.class)
                .optional()
                .flatMap(recordings::find);
    }
}
