package org.motiondex.server.search;

import jakarta.servlet.http.HttpServletRequest;
import org.motiondex.server.web.Argument;
import org.springframework.stereotype.Component;

/** Gives a route the {@link SpecFilter} of its request. */
@Component
class SpecFilterArgument extends Argument<SpecFilter> {

    SpecFilterArgument() {
        super(SpecFilter.class);
    }

    @Override
    protected SpecFilter from(HttpServletRequest request) {
        return SpecFilter.of(request::getParameter);
    }
}
