package org.motiondex.server.access;

import java.util.Arrays;
import java.util.UUID;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.motiondex.server.service.ServiceException;

/**
 * The token that a request came with.
 *
 * @param collection the only collection that the token may touch, or null for all
 */
public record Caller(
        UUID token, String name, Role role, @Nullable String collection) {
    private boolean reaches(@Nullable String otherCollection) {
        return collection == null || collection.equals(otherCollection);
    }

    void require(Right right) {
        if (!role.has(right)) {
            String roles = Arrays.stream(Role.values())
                    .filter(r -> r.has(right))
                    .map(Role::id)
                    .collect(Collectors.joining(" or "));
            throw new ServiceException(
                    ServiceException.Kind.FORBIDDEN,
                    "This token has the role " + role.id() + ", which may not do this. Use one with the role " + roles
                            + ".");
        }
    }

    /** Refuses an upload-only token unless it is the one that uploaded the recording. */
    public void requireMayLabel(UUID uploader) {
        if (!role.has(Right.WRITE) && !token.equals(uploader)) {
            throw new ServiceException(
                    ServiceException.Kind.FORBIDDEN,
                    "An upload-only token may label only the recordings that it uploaded. Use one with the role write.");
        }
    }

    void requireReach(@Nullable String otherCollection) {
        if (!reaches(otherCollection)) {
            throw new ServiceException(
                    ServiceException.Kind.FORBIDDEN,
                    "This token is only for the collection " + collection
                            + ". Use one that is for this collection or for all.");
        }
    }
}
