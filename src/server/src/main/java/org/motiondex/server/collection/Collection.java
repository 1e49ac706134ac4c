package org.motiondex.server.collection;

import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.motiondex.server.database.Row;
import org.motiondex.server.service.ServiceException;

/**
 * A collection's row as it was when it was read. A route that declares a parameter of this type gets the collection
 * that its path names.
 *
 * @param lastRemoval the revision at which a recording was last deleted
 */
public record Collection(int id, String name, @Nullable UUID activeModel, long revision, long lastRemoval) {
    public static Collection of(Row row) {
        return new Collection(
                row.integer("id"),
                row.text("name"),
                row.orNull("active_model", UUID.class),
                row.big("revision"),
                row.big("last_removal"));
    }

    public UUID requireModel() {
        if (activeModel == null) {
            throw ServiceException.conflict("The collection " + name
                    + " has no model yet. Train one with POST /api/v1/collections/" + name + "/models.");
        }
        return activeModel;
    }
}
