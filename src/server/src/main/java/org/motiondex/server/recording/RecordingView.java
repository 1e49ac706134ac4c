package org.motiondex.server.recording;

import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.motiondex.formats.reading.Quality;
import org.motiondex.mining.signal.Track;
import org.motiondex.server.web.Rounding;

/** A recording as the API shows it. */
public record RecordingView(
        UUID id,
        String collection,
        @Nullable String name,
        @Nullable String subject,
        @Nullable String label,
        @Nullable String startTime,
        @Nullable String zone,
        double durationSeconds,
        String format,
        Instant uploadedAt,
        List<ChannelView> channels,
        List<String> warnings,
        Quality quality) {
    /** A channel as the API shows it. */
    public record ChannelView(String name, String unit, double rateHz) {
        public static List<ChannelView> of(List<Track> tracks) {
            return tracks.stream()
                    .map(t -> new ChannelView(t.name(), t.unit(), t.rateHz()))
                    .toList();
        }
    }

    public static RecordingView of(Recording r) {
        return new RecordingView(
                r.id(),
                r.collection(),
                r.name(),
                r.subject(),
                r.label(),
                r.start().time(),
                r.start().zone(),
                Rounding.seconds(r.span().end()),
                r.format(),
                r.uploadedAt(),
                ChannelView.of(r.tracks()),
                r.warnings(),
                r.quality());
    }
}
