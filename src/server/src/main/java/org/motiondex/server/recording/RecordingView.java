package org.motiondex.server.recording;

import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.motiondex.formats.reading.Quality;
import org.motiondex.mining.signal.Track;
import org.motiondex.mining.signal.orientation.Orientation;
import org.motiondex.server.service.Rounding;

/**
 * A recording as the API shows it.
 *
 * @param searchable null while the collection has no model
 */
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
        Quality quality,
        boolean fullyLabelled,
        @Nullable Boolean searchable,
        List<RotationView> rotations,
        SortedMap<String, String> renamedNodes,
        SortedMap<String, Long> labelCounts,
        @Nullable Double videoOffsetSeconds) {
    /** A channel as the API shows it. */
    public record ChannelView(String name, String unit, double rateHz) {
        public static List<ChannelView> of(List<Track> tracks) {
            return tracks.stream()
                    .map(t -> new ChannelView(t.name(), t.unit(), t.rateHz()))
                    .toList();
        }
    }

    /** The rotation of one node into the active model's reference frame, over an interval. */
    public record RotationView(String node, double start, double end, double degrees, List<List<Double>> matrix) {
        static RotationView of(Orientation.Turn turn) {
            return new RotationView(
                    turn.node(),
                    Rounding.seconds(turn.interval().start()),
                    Rounding.seconds(turn.interval().end()),
                    Math.rint(turn.degrees()),
                    Arrays.stream(turn.matrix())
                            .map(row -> Arrays.stream(row)
                                    .map(Rounding::score)
                                    .boxed()
                                    .toList())
                            .toList());
        }
    }
}
