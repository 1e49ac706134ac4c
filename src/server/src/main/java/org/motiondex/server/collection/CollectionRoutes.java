package org.motiondex.server.collection;

import org.motiondex.server.access.Caller;
import org.motiondex.server.access.Needs;
import org.motiondex.server.access.Right;
import org.motiondex.server.audit.AuditLog;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.transaction.support.TransactionTemplate;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/api/v1/collections")
class CollectionRoutes {
    private final CollectionStore collections;
    private final JdbcClient db;
    private final AuditLog audit;
    private final TransactionTemplate transaction;

    record Name(String name) {}

    CollectionRoutes(CollectionStore collections, JdbcClient db, AuditLog audit, TransactionTemplate transaction) {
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

    @Needs(Right.ADMIN)
    @DeleteMapping("/{collection}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void delete(Collection collection, Caller caller) {
        transaction.executeWithoutResult(status -> {
            audit.noteAll(caller, AuditLog.Action.DELETE, collection.id());
            db.sql("DELETE FROM collection WHERE id = ?").param(collection.id()).update();
        });
    }
}
