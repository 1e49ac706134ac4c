package org.motiondex.server.access;

import java.util.Arrays;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.motiondex.server.service.ServiceException;

/** What a token may do. */
public enum Role {
    ADMIN,
    WRITE,
    UPLOAD_ONLY,
    READ;

    boolean has(Right right) {
        return switch (this) {
            case ADMIN -> true;
            case WRITE -> right != Right.ADMIN;
            case UPLOAD_ONLY -> right == Right.UPLOAD || right == Right.ANY;
            case READ -> right == Right.READ || right == Right.ANY;
        };
    }

    /** As the API and the database spell it. */
    String id() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    static Role of(@Nullable String id) {
        return Arrays.stream(values())
                .filter(role -> role.id().equals(id))
                .findFirst()
                .orElseThrow(() -> ServiceException.invalid(
                        "The role is missing or unknown. Give admin, write, upload-only or read."));
    }
}
