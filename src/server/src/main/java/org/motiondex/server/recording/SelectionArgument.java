package org.motiondex.server.recording;

import jakarta.servlet.http.HttpServletRequest;
import org.motiondex.server.web.Argument;
import org.springframework.stereotype.Component;

/** Gives a route the {@link Selection} of its request. */
@Component
class SelectionArgument extends Argument<Selection> {

    SelectionArgument() {
        super(Selection.class);
    }

    @Override
    protected Selection from(HttpServletRequest request) {
        return Selection.of(request::getParameter);
    }
}
