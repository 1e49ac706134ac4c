package org.motiondex.server.access;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.motiondex.server.service.Checks;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** Tells whether an id belongs to a collection, for tokens that are confined to one. */
@Component
class CollectionContents {
    /**
     * The kinds of things that have ids. Each is the name of a path variable, and of a table with a
     * {@code collection_id}.
     */
    static final List<String> KINDS = List.of("recording", "job", "model", "token");

    private final JdbcClient db;

    CollectionContents(JdbcClient db) {
        this.db = db;
    }

    boolean holds(@Nullable String collection, String kind, String id) {
        return KINDS.contains(kind)
                && Checks.isId(id)
                && db.sql("SELECT EXISTS (SELECT FROM " + kind
                                + " o JOIN collection c ON c.id = o.collection_id WHERE o.id = ?::uuid AND c.name = ?)")
                        .params(Arrays.asList(id, collection))
                        .query(Boolean.class)
                        .single();
    }
}
