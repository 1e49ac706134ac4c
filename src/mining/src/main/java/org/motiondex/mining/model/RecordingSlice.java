package org.motiondex.mining.model;

import org.jspecify.annotations.Nullable;
import org.motiondex.mining.signal.Excerpt;
import org.motiondex.mining.signal.Interval;
import org.motiondex.mining.signal.SignalSource;

/** An interval of a recording of any length. */
public record RecordingSlice(
        SignalSource source, Interval interval, @Nullable String subject) {
    public Query query() {
        return new Query(Excerpt.of(source, interval), subject);
    }
}
