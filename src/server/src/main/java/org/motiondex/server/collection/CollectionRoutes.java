package org.motiondex.server.collection;

import java.time.Instant;
import java.util.Arrays;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.motiondex.server.access.Caller;
import org.motiondex.server.access.Needs;
import org.motiondex.server.access.Right;
import org.motiondex.server.audit.Audit;
import org.motiondex.server.database.Row;
import org.motiondex.server.web.Page;
import org.motiondex.server.web.Paging;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.transaction.support.TransactionTemplate;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/api/v1/collections")
class CollectionRoutes {
    private static final String SUMMARIES = """
            SELECT c.*, r.* FROM collection c,
            LATERAL (SELECT count(*) AS recordings, coalesce(sum(seconds), 0) AS seconds FROM recording WHERE collection_id = c.id) r
            WHERE (?::text IS NULL OR c.name = ?) AND c.id > ? ORDER BY c.id LIMIT ?""";

    private final CollectionStore collections;
    private final JdbcClient db;
    private final Audit audit;
    private final TransactionTemplate transaction;

    record Name(String name) {}

    record Summary(
            String name,
            Instant createdAt,
            long recordings,
            double durationSeconds,
            @Nullable UUID activeModelId) {}

    CollectionRoutes(CollectionStore collections, JdbcClient db, Audit audit, TransactionTemplate transaction) {
        this.transaction = transaction;
        this.audit = audit;
        this.collections = collections;
        this.db = db;
    }

    @Needs(Right.UPLOAD)
    @PutMapping("/{collection}")
    ResponseEntity<Name> create(@PathVariable String collection) {
        return ResponseEntity.status(collections.create(collection) ? HttpStatus.CREATED : HttpStatus.OK)
                .body(new Name(collection));
    }

    @Needs(Right.READ)
    @GetMapping
    Page<Summary> list(Caller caller, Paging paging) {
        return summaries(caller.collection(), paging);
    }

    @Needs(Right.READ)
    @GetMapping("/{collection}")
    Summary read(Collection collection) {
        return summaries(collection.name(), new Paging(null, 1)).items().get(0);
    }

    @Needs(Right.ADMIN)
    @DeleteMapping("/{collection}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void delete(Collection collection, Caller caller) {
        transaction.executeWithoutResult(status -> {
            audit.noteAll(caller, Audit.Action.DELETE, collection.id());
            db.sql("DELETE FROM collection WHERE id = ?").param(collection.id()).update();
        });
    }

    private Page<Summary> summaries(@Nullable String only, Paging paging) {
        var found = db.sql(SUMMARIES)
                .params(Arrays.asList(only, only, paging.number(), paging.fetch()))
                .query(Row.to(row -> Map.entry(
                        Paging.cursor(row.integer("id")),
                        new Summary(
                                row.text("name"),
                                row.time("created_at"),
                                row.big("recordings"),
                                row.real("seconds"),
                                row.orNull("active_model", UUID.class)))))
                .list();
        return paging.page(found, Map.Entry::getKey, Summary.class, Map.Entry::getValue);
    }
}
