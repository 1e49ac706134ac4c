package org.motiondex.server.access;

import static java.util.Objects.requireNonNullElse;

import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.motiondex.server.web.Problem;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Component;
import org.springframework.web.filter.OncePerRequestFilter;
import org.springframework.web.servlet.HandlerExceptionResolver;

/** Refuses every request without a valid token, except for health, the API's description and the page's own files. */
@Component
@ConditionalOnWebApplication
class TokenFilter extends OncePerRequestFilter {
    private static final Pattern OPEN = Pattern.compile(
            "/(index\\.html)?|/actuator/health|/openapi\\.yaml|/swagger-ui(\\.html|/index\\.html)|/(docs|page|webjars)(/[\\w-]+(\\.[\\w-]+)*)*/?");
    private static final Pattern BEARER = Pattern.compile("(?i)Bearer +(\\S.*?) *");

    private final TokenStore tokens;
    private final HandlerExceptionResolver problems;

    TokenFilter(TokenStore tokens, @Qualifier("handlerExceptionResolver") HandlerExceptionResolver problems) {
        this.tokens = tokens;
        this.problems = problems;
    }

    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws ServletException, IOException {
        response.setHeader("X-Content-Type-Options", "nosniff");
        response.setHeader("Referrer-Policy", "no-referrer");
        response.setHeader(
                "Content-Security-Policy",
                "default-src 'self'; img-src 'self' data: blob:; media-src blob:; base-uri 'none'; form-action 'self'; frame-ancestors 'none'");
        if (!OPEN.matcher(request.getRequestURI()).matches()) {
            response.setHeader(HttpHeaders.CACHE_CONTROL, "no-store");
            try {
                authenticate(request);
            } catch (RuntimeException refusal) {
                problems.resolveException(request, response, null, refusal);
                return;
            }
        }
        chain.doFilter(request, response);
    }

    private void authenticate(HttpServletRequest request) {
        Matcher bearer = BEARER.matcher(requireNonNullElse(request.getHeader(HttpHeaders.AUTHORIZATION), ""));
        if (bearer.matches()) {
            Caller caller = tokens.authenticate(bearer.group(1))
                    .orElseThrow(() -> new Problem(
                            HttpStatus.UNAUTHORIZED,
                            "The token is unknown or has been revoked. Ask an admin for a new one."));
            request.setAttribute(Caller.class.getName(), caller);
        }
        Caller caller = callerOf(request);
        if (!request.getRequestURI().startsWith("/api/")) {
            caller.require(Right.READ);
        }
    }

    /** The caller that the filter has found for a request. */
    static Caller callerOf(HttpServletRequest request) {
        if (request.getAttribute(Caller.class.getName()) instanceof Caller caller) {
            return caller;
        }
        throw new Problem(
                HttpStatus.UNAUTHORIZED, "This route needs a token. Send the header Authorization: Bearer TOKEN.");
    }
}
