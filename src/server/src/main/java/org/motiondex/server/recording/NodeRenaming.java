package org.motiondex.server.recording;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.motiondex.formats.input.UnreadableException;
import org.motiondex.formats.naming.Heading;
import org.motiondex.formats.reading.Quality;
import org.motiondex.mining.signal.Channel;
import org.motiondex.mining.signal.ChunkedSource;
import org.motiondex.mining.signal.Interval;
import org.motiondex.mining.signal.Track;
import org.motiondex.server.service.Checks;
import org.motiondex.server.service.ServiceException;

/**
 * The names that a recording's nodes were given after its upload. Its files and samples keep the old ones.
 *
 * @param names from a node's name in the files to its present one
 */
public record NodeRenaming(@JsonValue SortedMap<String, String> names) {
    public static final NodeRenaming NONE = new NodeRenaming(new TreeMap<>());

    @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
    public NodeRenaming {}

    /** A node's name as the file readers would spell it. */
    public static String checkedName(String what, @Nullable String given) {
        String name = Heading.slug(Checks.requiredText(what, given));
        if (name.isEmpty()) {
            throw ServiceException.invalid("The " + what + " has no letter or digit. Give a name such as left-wrist.");
        }
        return name;
    }

    /**
     * This renaming followed by another. Refuses one that names no node, or would give two channels one name.
     *
     * @param read the tracks as they were read from the files
     * @param changes from present names to new ones, all at once, so that two nodes can be swapped
     */
    public NodeRenaming then(List<Track> read, Map<String, String> changes) {
        SortedMap<String, String> next = new TreeMap<>();
        read.forEach(track -> next.put(Channel.nodeOf(track.name()), Channel.nodeOf(channel(track.name()))));
        for (String node : changes.keySet()) {
            if (!next.containsValue(node)) {
                throw ServiceException.unusable("The recording has no node " + UnreadableException.quote(node)
                        + ". Choose among " + new TreeSet<>(next.values()) + ".");
            }
        }
        next.replaceAll((original, present) -> changes.getOrDefault(present, present));
        next.entrySet().removeIf(entry -> entry.getKey().equals(entry.getValue()));
        NodeRenaming renaming = new NodeRenaming(next);
        Set<String> seen = new HashSet<>();
        for (Track track : renaming.tracks(read)) {
            if (!seen.add(track.name())) {
                throw ServiceException.unusable("The recording would have two channels named " + track.name()
                        + ". Choose another name, or rename the other node too.");
            }
        }
        return renaming;
    }

    private String channel(String name) {
        String node = Channel.nodeOf(name);
        return names.getOrDefault(node, node) + name.substring(node.length());
    }

    public List<Track> tracks(List<Track> read) {
        return read.stream()
                .map(t -> new Track(channel(t.name()), t.unit(), t.rateHz(), t.offset(), t.length()))
                .toList();
    }

    Quality quality(Quality read) {
        return new Quality(
                read.skippedRows(),
                read.repeatedRows(),
                read.reorderedRows(),
                read.channels().stream()
                        .map(c -> new Quality.ChannelQuality(
                                channel(c.name()),
                                c.statedRateHz(),
                                c.measuredRateHz(),
                                c.samples(),
                                c.gaps(),
                                c.gapSeconds(),
                                c.clippedSamples(),
                                c.flat(),
                                c.interpolated()))
                        .toList());
    }

    /** Wraps the samples that were read from the files, so that their tracks have the present names. */
    public ChunkedSource source(ChunkedSource read) {
        List<Track> tracks = tracks(read.tracks());
        return new ChunkedSource() {
            @Override
            public List<Track> tracks() {
                return tracks;
            }

            @Override
            public List<Interval> covered() {
                return read.covered();
            }

            @Override
            public void chunks(List<ChunkRange> ranges, ChunkSink sink) {
                read.chunks(ranges, sink);
            }
        };
    }
}
