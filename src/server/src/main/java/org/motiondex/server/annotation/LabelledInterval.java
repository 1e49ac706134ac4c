package org.motiondex.server.annotation;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.motiondex.mining.activity.LocalClock;
import org.motiondex.mining.signal.Interval;
import org.motiondex.server.recording.Recording;
import org.motiondex.server.service.Rounding;

/**
 * A label or a template's match, with its recording.
 *
 * @param score null for a label
 */
record LabelledInterval(
        UUID recordingId,
        @Nullable String name,
        @Nullable String subject,
        double start,
        double end,
        String label,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Double score,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String startTime,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String endTime) {
    static LabelledInterval of(Recording recording, Interval interval, String label, @Nullable Double score) {
        LocalClock clock = recording.start().clock();
        return new LabelledInterval(
                recording.id(),
                recording.name(),
                recording.subject(),
                Rounding.seconds(interval.start()),
                Rounding.seconds(interval.end()),
                label,
                score,
                LocalClock.timeAt(clock, interval.start()),
                LocalClock.timeAt(clock, interval.end()));
    }
}
