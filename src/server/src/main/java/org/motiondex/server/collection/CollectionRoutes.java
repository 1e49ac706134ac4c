package org.motiondex.server.collection;

import org.motiondex.server.access.Caller;
import org.motiondex.server.access.Needs;
import org.motiondex.server.access.Right;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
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

    record Name(String name) {}

    CollectionRoutes(CollectionStore collections) {
        this.collections = collections;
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
        collections.delete(collection, caller);
    }
}
