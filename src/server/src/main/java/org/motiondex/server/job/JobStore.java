package org.motiondex.server.job;

import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.motiondex.server.database.Row;
import org.motiondex.server.service.Page;
import org.motiondex.server.service.Paging;
import org.motiondex.server.service.ServiceException;
import org.springframework.dao.DuplicateKeyException;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import tools.jackson.databind.JsonNode;

/** The queue of jobs in the database. An attempt can change its job only while it is the one that runs it. */
@Component
class JobStore {
    /**
     * A job fails for good when its heartbeats have stopped this many times. It is a rule of thumb that keeps a job
     * which kills its server from being retried for ever.
     */
    private static final int MOST_FAILURES = 3;

    private static final String SELECT =
            "SELECT j.*, c.name AS collection FROM job j JOIN collection c ON c.id = j.collection_id ";
    private static final String OURS = " WHERE id = ? AND attempt = ? AND state = 'running'";

    private final JdbcClient db;

    /** The right to run a job, until another attempt takes it. */
    record Claim(UUID id, int attempt, int collectionId, String kind, JsonNode request) {}

    JobStore(JdbcClient db) {
        this.db = db;
    }

    Job insert(int collectionId, String kind, Object request) {
        return require(db.sql("INSERT INTO job (collection_id, kind, request) VALUES (?, ?, ?::jsonb) RETURNING id")
                .params(collectionId, kind, Row.json(request))
                .query(UUID.class)
                .single());
    }

    Job require(UUID id) {
        return db.sql(SELECT + "WHERE j.id = ?")
                .param(id)
                .query(Row.to(Job::of))
                .optional()
                .orElseThrow(() -> ServiceException.missing("job"));
    }

    Page<Job> list(int collectionId, Paging paging) {
        var found = db.sql(SELECT + "WHERE c.id = ? AND j.number > ? ORDER BY j.number LIMIT ?")
                .params(collectionId, paging.number(), paging.fetch())
                .query(Row.to(row -> Map.entry(Paging.cursor(row.integer("number")), Job.of(row))))
                .list();
        return paging.page(found, Map.Entry::getKey, Job.class, Map.Entry::getValue);
    }

    /**
     * Claims the oldest queued job of a collection that has none running. First it queues again, or fails, the jobs
     * that have had no heartbeat for 15 s. That time is a rule of thumb: a shorter one recovers sooner, but may mistake
     * a long pause for a crash.
     */
    Optional<Claim> claim() {
        db.sql("""
                        UPDATE job SET failures = failures + 1, progress = 0,
                            state = CASE WHEN failures + 1 < :most THEN 'queued' ELSE 'failed' END,
                            error = CASE WHEN failures + 1 >= :most THEN :error END,
                            finished_at = CASE WHEN failures + 1 >= :most THEN now() END
                        WHERE state = 'running' AND heartbeat < now() - interval '15 seconds'""")
                .param("most", MOST_FAILURES)
                .param(
                        "error",
                        "Its server or database stopped in mid-work " + MOST_FAILURES
                                + " times. See the server's log, give it more memory, and start the job again.")
                .update();
        try {
            return db.sql("""
                            UPDATE job SET state = 'running', attempt = attempt + 1, heartbeat = now(), started_at = now()
                            WHERE id = (SELECT id FROM job j WHERE state = 'queued'
                                AND NOT EXISTS (SELECT FROM job WHERE collection_id = j.collection_id AND state = 'running')
                                ORDER BY number LIMIT 1 FOR UPDATE SKIP LOCKED)
                            RETURNING *""")
                    .query(Row.to(row -> new Claim(
                            row.id("id"),
                            row.integer("attempt"),
                            row.integer("collection_id"),
                            row.text("kind"),
                            row.json("request", JsonNode.class))))
                    .optional();
        } catch (DuplicateKeyException anotherServerWasFirst) {
            return Optional.empty();
        }
    }

    boolean beat(Claim claim, double progress) {
        return db.sql("UPDATE job SET heartbeat = now(), progress = ?" + OURS)
                        .params(progress, claim.id(), claim.attempt())
                        .update()
                > 0;
    }

    boolean succeed(Claim claim, Object result) {
        return db.sql("UPDATE job SET state = 'succeeded', progress = 1, result = ?::json, finished_at = now()" + OURS)
                        .params(Row.json(result), claim.id(), claim.attempt())
                        .update()
                > 0;
    }

    void fail(Claim claim, String error) {
        db.sql("UPDATE job SET state = 'failed', error = ?, finished_at = now()" + OURS)
                .params(error, claim.id(), claim.attempt())
                .update();
    }

    void release(Claim claim) {
        db.sql("UPDATE job SET state = 'queued', progress = 0" + OURS)
                .params(claim.id(), claim.attempt())
                .update();
    }

    void restart(int collectionId) {
        db.sql("UPDATE job SET state = 'queued', progress = 0 WHERE collection_id = ? AND state = 'running'")
                .param(collectionId)
                .update();
    }

    void cancel(UUID id) {
        db.sql(
                        "UPDATE job SET state = 'cancelled', finished_at = now() WHERE id = ? AND state IN ('queued', 'running')")
                .param(id)
                .update();
    }

    void delete(UUID id) {
        db.sql("DELETE FROM job WHERE id = ?").param(id).update();
    }
}
