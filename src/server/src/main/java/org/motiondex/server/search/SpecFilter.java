package org.motiondex.server.search;

import jakarta.servlet.http.HttpServletRequest;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.motiondex.mining.signal.ChannelPatterns;
import org.motiondex.mining.transcript.TranscriptSpec;
import org.motiondex.server.web.Problem;
import org.motiondex.server.web.Requests;

/** The transcripts that a request's channels, view and scale pick. A route takes it as an argument. */
record SpecFilter(
        Predicate<String> channels,
        @Nullable String view,
        @Nullable Double scale) implements Predicate<TranscriptSpec> {
    static SpecFilter of(HttpServletRequest request) {
        String scale = Requests.text("scale", request.getParameter("scale"));
        if (scale != null && !scale.matches("\\d*\\.?\\d+")) {
            throw Problem.badRequest("The parameter scale is not a number. Give seconds, such as 0.2.");
        }
        return new SpecFilter(
                ChannelPatterns.parse(request.getParameter("channels")),
                Requests.text("view", request.getParameter("view")),
                scale == null ? null : Double.valueOf(scale));
    }

    @Override
    public boolean test(TranscriptSpec spec) {
        return channels.test(spec.channel())
                && (view == null || view.equals(spec.view().id()))
                && (scale == null || scale == spec.scale());
    }
}
