package org.motiondex.server.access;

import jakarta.servlet.http.HttpServletRequest;
import org.motiondex.server.web.Argument;
import org.springframework.stereotype.Component;

/** Gives a route the {@link Caller} of its request. */
@Component
class CallerArgument extends Argument<Caller> {

    CallerArgument() {
        super(Caller.class);
    }

    @Override
    protected Caller from(HttpServletRequest request) {
        return TokenFilter.callerOf(request);
    }
}
