package org.motiondex.server.recording;

import java.time.Instant;
import java.util.List;
import java.util.SortedMap;
import java.util.UUID;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.motiondex.formats.reading.Quality;
import org.motiondex.mining.signal.ChannelPatterns;
import org.motiondex.mining.signal.Interval;
import org.motiondex.mining.signal.Track;
import org.motiondex.server.database.Row;
import org.motiondex.server.service.ServiceException;

/**
 * A stored recording.
 *
 * @param number its key in the database and in indexes; only the id is ever shown
 * @param label the label that covers all of it, when there is one
 * @param tracks its channels under the nodes' present names
 * @param fileTracks its channels under the nodes' names in the files
 * @param parameters the parameters of its upload
 * @param videoOffset the time in the recording at which its video starts
 */
public record Recording(
        int number,
        UUID id,
        int collectionId,
        String collection,
        String fingerprint,
        SortedMap<String, String> parameters,
        @Nullable String name,
        @Nullable String subject,
        @Nullable String label,
        StartTime start,
        String format,
        List<Track> tracks,
        List<Interval> covered,
        List<String> warnings,
        Quality quality,
        Instant uploadedAt,
        UUID uploadedBy,
        int readerVersion,
        boolean fullyLabelled,
        List<Track> fileTracks,
        NodeRenaming nodes,
        @Nullable Double videoOffset) {
    public Interval span() {
        return new Interval(0, tracks.stream().mapToDouble(Track::end).max().orElse(0));
    }

    /** A test for the channels that a request's patterns select. It refuses patterns that select none. */
    public Predicate<String> channels(@Nullable String patterns) {
        Predicate<String> wanted = ChannelPatterns.parse(patterns);
        List<String> names = tracks.stream().map(Track::name).toList();
        if (names.stream().noneMatch(wanted)) {
            throw ServiceException.unusable("The channels parameter matches no channel. Choose among " + names + ".");
        }
        return wanted;
    }

    static Recording of(Row row) {
        NodeRenaming nodes = row.json("node_names", NodeRenaming.class);
        List<Track> fileTracks = List.of(row.json("tracks", Track[].class));
        return new Recording(
                row.integer("number"),
                row.id("id"),
                row.integer("collection_id"),
                row.text("collection"),
                row.text("fingerprint"),
                row.texts("parameters"),
                row.textOrNull("name"),
                row.textOrNull("subject"),
                row.textOrNull("label"),
                new StartTime(row.textOrNull("start_time"), row.textOrNull("zone")),
                row.text("format"),
                nodes.tracks(fileTracks),
                row.intervals("covered"),
                List.of(row.json("warnings", String[].class)),
                nodes.quality(row.json("quality", Quality.class)),
                row.time("uploaded_at"),
                row.id("uploaded_by"),
                row.integer("reader_version"),
                row.get("fully_labelled", Boolean.class),
                fileTracks,
                nodes,
                row.orNull("video_offset_seconds", Double.class));
    }

    public RecordingStore.Layout layout() {
        return new RecordingStore.Layout(format, tracks);
    }

    public RecordingStore.Details details() {
        return new RecordingStore.Details(name, subject, start, fullyLabelled, nodes, videoOffset);
    }
}
