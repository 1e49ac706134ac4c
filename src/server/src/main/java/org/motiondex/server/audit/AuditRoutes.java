package org.motiondex.server.audit;

import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.motiondex.server.access.Caller;
import org.motiondex.server.access.Needs;
import org.motiondex.server.access.Right;
import org.motiondex.server.database.Row;
import org.motiondex.server.web.Page;
import org.motiondex.server.web.Paging;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
class AuditRoutes {
    private final JdbcClient db;

    record Event(
            long number,
            Instant at,
            UUID tokenId,
            String tokenName,
            String action,
            String collection,
            UUID recordingId) {}

    AuditRoutes(JdbcClient db) {
        this.db = db;
    }

    /** A confined token sees its own collection's entries, and not those of an earlier one of the same name. */
    @Needs(Right.ADMIN)
    @GetMapping("/api/v1/audit")
    Page<Event> list(
            Caller caller,
            Paging paging,
            @RequestParam @Nullable UUID recordingId,
            @RequestParam @Nullable UUID tokenId) {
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
