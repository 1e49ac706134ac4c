package org.motiondex.server.collection;

import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.motiondex.server.access.AuditLog;
import org.motiondex.server.access.Caller;
import org.motiondex.server.database.Row;
import org.motiondex.server.service.ServiceException;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionTemplate;

/** Creates, finds and deletes collections, and advances their revisions. */
@Component
public class CollectionStore {
    private static final Pattern NAME = Pattern.compile("[\\p{L}\\p{N}][\\p{L}\\p{M}\\p{N}._-]{0,99}");

    private final JdbcClient db;
    private final AuditLog audit;
    private final TransactionTemplate transaction;

    CollectionStore(JdbcClient db, AuditLog audit, TransactionTemplate transaction) {
        this.db = db;
        this.audit = audit;
        this.transaction = transaction;
    }

    /** Creates a collection unless it exists, and returns whether it is new. */
    boolean create(String name) {
        return db.sql("INSERT INTO collection (name) VALUES (?) ON CONFLICT DO NOTHING")
                        .param(checked(name))
                        .update()
                > 0;
    }

    /** Deletes a collection with all that it holds. */
    void delete(Collection collection, Caller caller) {
        transaction.executeWithoutResult(status -> {
            audit.noteAll(caller, AuditLog.Action.DELETE, collection.id());
            db.sql("DELETE FROM collection WHERE id = ?").param(collection.id()).update();
        });
    }

    private static String checked(String name) {
        if (!NAME.matcher(name).matches()) {
            throw ServiceException.invalid(
                    "That is no name for a collection. Use up to 100 letters, digits, dots, hyphens and underscores, starting with a letter or digit.");
        }
        return name;
    }

    public Collection require(String name) {
        return db.sql("SELECT * FROM collection WHERE name = ?")
                .param(checked(name))
                .query(Row.to(Collection::of))
                .optional()
                .orElseThrow(() -> ServiceException.notFound(
                        "There is no collection " + name + ". Create it with PUT /api/v1/collections/" + name + "."));
    }

    public Optional<Collection> find(int id) {
        return db.sql("SELECT * FROM collection WHERE id = ?")
                .param(id)
                .query(Row.to(Collection::of))
                .optional();
    }

    public Collection require(int id) {
        return find(id).orElseThrow(CollectionStore::deleted);
    }

    public List<Collection> all() {
        return db.sql("SELECT * FROM collection ORDER BY id")
                .query(Row.to(Collection::of))
                .list();
    }

    /**
     * Increments the collection's revision. That locks its row, so other changes to the collection wait until the
     * caller's transaction ends.
     */
    public Collection advance(int id) {
        return db.sql("UPDATE collection SET revision = revision + 1 WHERE id = ? RETURNING *")
                .param(id)
                .query(Row.to(Collection::of))
                .optional()
                .orElseThrow(CollectionStore::deleted);
    }

    /** Like {@link #advance}, for a change that deletes recordings. */
    public void advanceForRemoval(int id) {
        db.sql("UPDATE collection SET revision = revision + 1, last_removal = revision + 1 WHERE id = ?")
                .param(id)
                .update();
    }

    private static ServiceException deleted() {
        return ServiceException.notFound(
                "The collection has just been deleted. Create it again with PUT /api/v1/collections/{collection}.");
    }

    /** A collection with how much it holds. */
    public record Totals(Collection collection, Instant createdAt, long recordings, double seconds) {}

    /** The collections after an id, in order: all of them, or only the one with a name. */
    public List<Totals> totals(@Nullable String only, long after, int limit) {
        return db.sql("""
                        SELECT c.*, r.* FROM collection c, LATERAL
                            (SELECT count(*) AS recordings, coalesce(sum(seconds), 0) AS seconds FROM recording WHERE collection_id = c.id) r
                        WHERE (?::text IS NULL OR c.name = ?) AND c.id > ? ORDER BY c.id LIMIT ?""")
                .params(Arrays.asList(only, only, after, limit))
                .query(Row.to(row -> new Totals(
                        Collection.of(row), row.time("created_at"), row.big("recordings"), row.real("seconds"))))
                .list();
    }
}
