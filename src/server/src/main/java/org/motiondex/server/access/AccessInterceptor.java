package org.motiondex.server.access;

import static java.util.Objects.requireNonNull;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import org.motiondex.server.service.Checks;
import org.motiondex.server.service.ServiceException;
import org.motiondex.server.web.Requests;
import org.springframework.stereotype.Component;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.config.annotation.InterceptorRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

/** Checks each API route's {@link Needs}, and stops a token that is confined to one collection from reaching others. */
@Component
class AccessInterceptor implements HandlerInterceptor, WebMvcConfigurer {

    private final CollectionContents contents;

    AccessInterceptor(CollectionContents contents) {
        this.contents = contents;
    }

    @Override
    public void addInterceptors(InterceptorRegistry registry) {
        registry.addInterceptor(this).addPathPatterns("/api/**");
    }

    @Override
    public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler) {
        Caller caller = TokenFilter.callerOf(request);
        if (handler instanceof HandlerMethod route
                && (route.hasMethodAnnotation(Needs.class)
                        || !request.getMethod().equals("OPTIONS"))) {
            caller.require(requireNonNull(route.getMethodAnnotation(Needs.class), "Each route must say what it needs")
                    .value());
            // Spring also parses UUIDs in unusual spellings, with which a read would escape the audit log.
            String recording = Requests.pathVariables(request).get("recording");
            if (recording != null && !Checks.isId(recording)) {
                throw ServiceException.missing("recording");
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
        } else if (CollectionContents.KINDS.contains(variable)
                && !contents.holds(caller.collection(), variable, value)) {
            throw ServiceException.missing(variable);
        }
    }
}
