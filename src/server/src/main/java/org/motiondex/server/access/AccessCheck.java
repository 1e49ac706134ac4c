package org.motiondex.server.access;

import static java.util.Objects.requireNonNull;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.Arrays;
import java.util.List;
import org.motiondex.server.web.Argument;
import org.motiondex.server.web.Problem;
import org.motiondex.server.web.Requests;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.method.support.HandlerMethodArgumentResolver;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.config.annotation.InterceptorRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

/** Checks each API route's {@link Needs}, and keeps a token that has a collection inside it. */
@Component
public class AccessCheck implements HandlerInterceptor, WebMvcConfigurer {
    /** Path variables that hold an id. Each is also the name of a table with a {@code collection_id}. */
    private static final List<String> OWNED = List.of("recording", "job", "model", "token");

    private final JdbcClient db;

    AccessCheck(JdbcClient db) {
        this.db = db;
    }

    /** The one answer for what does not exist and for what lies in another collection, so that neither shows. */
    public static Problem missing(String what) {
        return Problem.notFound("There is no " + what + " with that id. It may have been deleted; the list of " + what
                + "s shows what there is.");
    }

    @Override
    public void addInterceptors(InterceptorRegistry registry) {
        registry.addInterceptor(this).addPathPatterns("/api/**");
    }

    @Override
    public void addArgumentResolvers(List<HandlerMethodArgumentResolver> resolvers) {
        resolvers.add(Argument.of(Caller.class, Caller::of));
    }

    @Override
    public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler) {
        Caller caller = Caller.of(request);
        if (handler instanceof HandlerMethod route
                && (route.hasMethodAnnotation(Needs.class)
                        || !request.getMethod().equals("OPTIONS"))) {
            caller.require(requireNonNull(route.getMethodAnnotation(Needs.class), "Each route must say what it needs")
                    .value());
            // Spring would also take an id in other spellings, which the audit log does not know.
            String recording = Requests.pathVariables(request).get("recording");
            if (recording != null && !Requests.isId(recording)) {
                throw missing("recording");
            }
            if (caller.collection() != null) {
                Requests.pathVariables(request).forEach((variable, value) -> confine(caller, variable, value));
            }
        }
        return true;
    }

    private void confine(Caller caller, String variable, String value) {
        if (variable.equals("collection")) {
            caller.requireReach(value);
        } else if (OWNED.contains(variable)) {
            boolean inside = Requests.isId(value)
                    && db.sql(
                                    "SELECT EXISTS (SELECT FROM " + variable
                                            + " o JOIN collection c ON c.id = o.collection_id WHERE o.id = ?::uuid AND c.name = ?)")
                            .params(Arrays.asList(value, caller.collection()))
                            .query(Boolean.class)
                            .single();
            if (!inside) {
                throw missing(variable);
            }
        }
    }
}
