package org.motiondex.server.access;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.UUID;
import org.motiondex.server.service.Checks;
import org.motiondex.server.web.Requests;
import org.springframework.stereotype.Component;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.config.annotation.InterceptorRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

/** Notes each GET of a recording's routes as a read. */
@Component
class AuditInterceptor implements HandlerInterceptor, WebMvcConfigurer {
    private final AuditLog audit;

    AuditInterceptor(AuditLog audit) {
        this.audit = audit;
    }

    @Override
    public void addInterceptors(InterceptorRegistry registry) {
        registry.addInterceptor(this).addPathPatterns("/api/v1/recordings/**").order(2);
    }

    @Override
    public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler) {
        String id = Requests.pathVariables(request).getOrDefault("recording", "");
        if (request.getMethod().equals("GET") && Checks.isId(id)) {
            audit.noteRead(TokenFilter.callerOf(request), UUID.fromString(id));
        }
        return true;
    }
}
