package org.motiondex.server.recording;

import java.time.Instant;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.motiondex.server.service.Checks;

/** The filters of a list or a search. Each is null when it is not given, except for the {@link TimeFilter}. */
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

    /** Parses the filters from a function that gives a request's parameter by its name. */
    static Selection of(Function<String, @Nullable String> parameters) {
        return new Selection(
                Checks.text("subject", parameters.apply("subject")),
                Checks.text("label", parameters.apply("label")),
                Checks.instant("recordedAfter", parameters.apply("recordedAfter")),
                Checks.instant("recordedBefore", parameters.apply("recordedBefore")),
                TimeFilter.of(parameters));
    }
}
