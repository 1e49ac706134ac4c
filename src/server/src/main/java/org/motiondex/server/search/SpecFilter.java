package org.motiondex.server.search;

import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.motiondex.mining.signal.ChannelPatterns;
import org.motiondex.mining.transcript.TranscriptSpec;
import org.motiondex.server.service.Checks;
import org.motiondex.server.service.ServiceException;

/** Selects transcript specs by the parameters channels, view and scale. */
record SpecFilter(
        Predicate<String> channels,
        @Nullable String view,
        @Nullable Double scale) implements Predicate<TranscriptSpec> {
    static SpecFilter of(Function<String, @Nullable String> parameters) {
        String scale = Checks.text("scale", parameters.apply("scale"));
        if (scale != null && !scale.matches("\\d*\\.?\\d+")) {
            throw ServiceException.invalid("The parameter scale is not a number. Give seconds, such as 0.2.");
        }
        return new SpecFilter(
                ChannelPatterns.parse(parameters.apply("channels")),
                Checks.text("view", parameters.apply("view")),
                scale == null ? null : Double.valueOf(scale));
    }

    @Override
    public boolean test(TranscriptSpec spec) {
        return channels.test(spec.channel())
                && (view == null || view.equals(spec.view().id()))
                && (scale == null || scale == spec.scale());
    }
}
