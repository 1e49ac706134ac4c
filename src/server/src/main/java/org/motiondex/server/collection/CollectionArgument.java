package org.motiondex.server.collection;

import static java.util.Objects.requireNonNull;

import jakarta.servlet.http.HttpServletRequest;
import org.motiondex.server.web.Argument;
import org.motiondex.server.web.Requests;
import org.springframework.stereotype.Component;

/** Gives a route the {@link Collection} that its path names. */
@Component
class CollectionArgument extends Argument<Collection> {
    private final CollectionStore collections;

    CollectionArgument(CollectionStore collections) {
        super(Collection.class);
        this.collections = collections;
    }

    @Override
    protected Collection from(HttpServletRequest request) {
        return collections.require(
                requireNonNull(Requests.pathVariables(request).get("collection")));
    }
}
