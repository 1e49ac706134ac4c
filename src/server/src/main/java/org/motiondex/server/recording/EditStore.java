package org.motiondex.server.recording;

import java.time.Instant;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.motiondex.server.database.Row;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/**
 * Records when a person last edited each recording's details and labels. An import uses these times to tell which side
 * is newer. Changes by the server or by an agent do not count as edits.
 */
@Component
public class EditStore {
    private final JdbcClient db;

    /**
     * The times of the last edits, each null when there has been none. Edits of rejections count as edits of labels.
     */
    public record Times(@Nullable Instant details, @Nullable Instant labels) {
        /**
         * The times for data from a release that recorded none. They win over "never edited", and lose to any real
         * time.
         */
        public static final Times UNKNOWN = new Times(Instant.EPOCH, Instant.EPOCH);

        public static boolean isLater(@Nullable Instant one, @Nullable Instant other) {
            return one != null && (other == null || one.isAfter(other));
        }

        /** Takes the later of the two times for the details, and likewise for the labels. */
        public Times orLater(Times other) {
            return new Times(
                    isLater(other.details, details) ? other.details : details,
                    isLater(other.labels, labels) ? other.labels : labels);
        }
    }

    EditStore(JdbcClient db) {
        this.db = db;
    }

    public Times of(int recording) {
        return db.sql("SELECT details_edited_at, labels_edited_at FROM recording WHERE number = ?")
                .param(recording)
                .query(Row.to(
                        row -> new Times(row.timeOrNull("details_edited_at"), row.timeOrNull("labels_edited_at"))))
                .optional()
                .orElse(new Times(null, null));
    }

    public void noteDetails(int recording) {
        db.sql("UPDATE recording SET details_edited_at = clock_timestamp() WHERE number = ?")
                .param(recording)
                .update();
    }

    public void noteLabels(int recording) {
        db.sql("UPDATE recording SET labels_edited_at = clock_timestamp() WHERE number = ?")
                .param(recording)
                .update();
    }

    public void set(int recording, Times times) {
        db.sql(
                        "UPDATE recording SET details_edited_at = ?::timestamptz, labels_edited_at = ?::timestamptz WHERE number = ?")
                .params(Arrays.asList(
                        Objects.toString(times.details(), null), Objects.toString(times.labels(), null), recording))
                .update();
    }
}
