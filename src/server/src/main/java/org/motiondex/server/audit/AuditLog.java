package org.motiondex.server.audit;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.Locale;
import java.util.UUID;
import org.motiondex.server.access.Caller;
import org.motiondex.server.web.Requests;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.config.annotation.InterceptorRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

@Component
public class AuditLog implements HandlerInterceptor, WebMvcConfigurer {
    private static final String INSERT =
            "INSERT INTO audit (token, token_name, action, collection_id, collection, recording) SELECT ?, ?, ?, c.id, c.name, r.id FROM recording r JOIN collection c ON c.id = r.collection_id WHERE ";

    private final JdbcClient db;

    /** What was done with a recording. */
    public enum Action {
        UPLOAD,
        READ,
        EXPORT,
        DELETE
    }

    AuditLog(JdbcClient db) {
        this.db = db;
    }

    @Override
    public void addInterceptors(InterceptorRegistry registry) {
        registry.addInterceptor(this).addPathPatterns("/api/v1/recordings/**").order(2);
    }

    @Override
    public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler) {
        String id = Requests.pathVariables(request).getOrDefault("recording", "");
        if (request.getMethod().equals("GET") && Requests.isId(id)) {
            noteRead(Caller.of(request), UUID.fromString(id));
        }
        return true;
    }

    /** One token's reads of a recording within a minute are one entry, or each zoom would make one. */
    public void noteRead(Caller caller, UUID recording) {
        insert(
                caller,
                Action.READ,
                "r.id = ? AND NOT EXISTS (SELECT FROM audit WHERE recording = r.id AND at > now() - interval '1 minute' AND action = 'read' AND token = ?)",
                recording,
                caller.token());
    }

    public void note(Caller caller, Action action, int recording) {
        insert(caller, action, "r.number = ?", recording);
    }

    public void noteAll(Caller caller, Action action, int collectionId) {
        insert(caller, action, "c.id = ?", collectionId);
    }

    private void insert(Caller caller, Action action, String condition, Object... values) {
        db.sql(INSERT + condition)
                .params(caller.token(), caller.name(), action.name().toLowerCase(Locale.ROOT))
                .params(values)
                .update();
    }
}
