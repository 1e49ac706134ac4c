package org.motiondex.server.recording;

import jakarta.servlet.http.HttpServletRequest;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.motiondex.server.web.Requests;

/** The filters of a list or a search. Each is null when it is not given. A route takes them as an argument. */
public record Selection(
        @Nullable String subject,
        @Nullable String label,
        @Nullable Instant recordedAfter,
        @Nullable Instant recordedBefore,
        TimeFilter when) {
    public static final Selection ALL = ofSubject(null);

    public static Selection ofSubject(@Nullable String subject) {
        return new Selection(subject, null, null, null, TimeFilter.ALWAYS);
    }

    static Selection of(HttpServletRequest request) {
        return new Selection(
                Requests.text("subject", request.getParameter("subject")),
                Requests.text("label", request.getParameter("label")),
                Requests.instant("recordedAfter", request.getParameter("recordedAfter")),
                Requests.instant("recordedBefore", request.getParameter("recordedBefore")),
                TimeFilter.of(request));
    }
}
