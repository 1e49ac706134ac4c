package org.motiondex.server.web;

import static java.util.Objects.requireNonNullElse;

import jakarta.servlet.http.HttpServletRequest;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.motiondex.server.service.Checks;
import org.springframework.http.HttpHeaders;
import org.springframework.web.servlet.HandlerMapping;

/** Reads what an HTTP request says besides its body. */
public final class Requests {

    private Requests() {}

    /**
     * The label or subject that a route's path names. A path cannot hold a name that is only dots, so a caller may put
     * a hyphen there and give the name in the query parameter {@code name}.
     */
    public static String named(String inPath, @Nullable String name) {
        return Checks.composed(inPath.equals("-") && name != null && !name.isEmpty() ? name : inPath);
    }

    @SuppressWarnings("unchecked")
    public static Map<String, String> pathVariables(HttpServletRequest request) {
        Object variables = request.getAttribute(HandlerMapping.URI_TEMPLATE_VARIABLES_ATTRIBUTE);
        return variables == null ? Map.of() : (Map<String, String>) variables;
    }

    /** Whether the Accept header names CSV, with no JSON before it. */
    public static boolean wantsCsv(HttpServletRequest request) {
        return requireNonNullElse(request.getHeader(HttpHeaders.ACCEPT), "").matches("(?is)(?:(?!json).)*text/csv.*");
    }
}
