package org.motiondex.server.access;

import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.motiondex.server.database.Row;
import org.motiondex.server.service.Page;
import org.motiondex.server.service.Paging;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/**
 * The log of which token uploaded, read, exported or deleted which recording. An entry for a change is written in the
 * change's transaction, and one for a read before the answer.
 */
@Component
public class AuditLog {
    private static final String INSERT =
            "INSERT INTO audit (token, token_name, action, collection_id, collection, recording) SELECT ?, ?, ?, c.id, c.name, r.id FROM recording r JOIN collection c ON c.id = r.collection_id WHERE ";

    private final JdbcClient db;

    /** What was done with a recording. */
    public enum Action {
        UPLOAD,
        READ,
        EXPORT,
        DELETE
    }

    record Event(
            long number,
            Instant at,
            UUID tokenId,
            String tokenName,
            String action,
            String collection,
            UUID recordingId) {}

    AuditLog(JdbcClient db) {
        this.db = db;
    }

    /**
     * Notes a read. One token's reads of a recording within a minute share one entry, since each zoom in the page would
     * otherwise add one. The minute is a rule of thumb.
     */
    public void noteRead(Caller caller, UUID recording) {
        insert(
                caller,
                Action.READ,
                "r.id = ? AND NOT EXISTS (SELECT FROM audit WHERE recording = r.id AND at > now() - interval '1 minute' AND action = 'read' AND token = ?)",
                recording,
                caller.token());
    }

    public void note(Caller caller, Action action, int recording) {
        insert(caller, action, "r.number = ?", recording);
    }

    public void noteAll(Caller caller, Action action, int collectionId) {
        insert(caller, action, "c.id = ?", collectionId);
    }

    private void insert(Caller caller, Action action, String condition, Object... values) {
        db.sql(INSERT + condition)
                .params(caller.token(), caller.name(), action.name().toLowerCase(Locale.ROOT))
                .params(values)
                .update();
    }

    /** A confined token sees its own collection's entries, and not those of an earlier one of the same name. */
    Page<Event> list(Caller caller, @Nullable UUID recordingId, @Nullable UUID tokenId, Paging paging) {
        List<Event> found = db.sql("""
                SELECT * FROM audit WHERE number > :after
                AND (:confined::text IS NULL OR collection_id = (SELECT id FROM collection WHERE name = :confined))
                AND (:recording::uuid IS NULL OR recording = :recording) AND (:token::uuid IS NULL OR token = :token)
                ORDER BY number LIMIT :limit""")
                .param("after", paging.number())
                .param("confined", caller.collection())
                .param("recording", recordingId)
                .param("token", tokenId)
                .param("limit", paging.fetch())
                .query(Row.to(row -> new Event(
                        row.big("number"),
                        row.time("at"),
                        row.id("token"),
                        row.text("token_name"),
                        row.text("action"),
                        row.text("collection"),
                        row.id("recording"))))
                .list();
        return paging.page(found, event -> Paging.cursor(event.number()), Event.class, event -> event);
    }
}
