package org.motiondex.server.web;

import jakarta.servlet.http.HttpServletRequest;
import org.motiondex.server.service.Paging;
import org.springframework.stereotype.Component;

/** Gives a route the {@link Paging} of its request. */
@Component
class PagingArgument extends Argument<Paging> {

    PagingArgument() {
        super(Paging.class);
    }

    @Override
    protected Paging from(HttpServletRequest request) {
        return Paging.of(request.getParameter("after"), request.getParameter("limit"));
    }
}
