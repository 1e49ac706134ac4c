package org.motiondex.server.web;

import static java.util.Objects.requireNonNullElse;

import java.net.URI;
import org.springframework.web.context.request.RequestContextHolder;
import org.springframework.web.context.request.ServletRequestAttributes;

/** Addresses for the header {@code Location}. */
public final class Locations {
    private Locations() {}

    /**
     * An API route as the caller reaches it: after the path that a reverse proxy names in {@code X-Forwarded-Prefix}.
     */
    public static URI of(String route) {
        String prefix = RequestContextHolder.getRequestAttributes() instanceof ServletRequestAttributes current
                ? requireNonNullElse(current.getRequest().getHeader("X-Forwarded-Prefix"), "")
                        .replaceFirst("/$", "")
                : "";
        // Only a plain path counts, so that the header cannot point to another host.
        return URI.create((prefix.matches("(/[\\w.~-]+){1,20}") ? prefix : "") + "/api/v1" + route);
    }
}
