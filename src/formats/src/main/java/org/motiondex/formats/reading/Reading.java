package org.motiondex.formats.reading;

import it.unimi.dsi.fastutil.longs.Long2ObjectSortedMap;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.motiondex.formats.draft.Draft;
import org.motiondex.formats.draft.Scratch;
import org.motiondex.formats.input.DeviceFile;
import org.motiondex.formats.input.UnreadableException;
import org.motiondex.formats.vendor.Bids;
import org.motiondex.mining.model.Corpus;
import org.motiondex.mining.signal.Channel;
import org.motiondex.mining.signal.ChunkedSource;
import org.motiondex.mining.signal.Interval;
import org.motiondex.mining.signal.Track;

/** The recording that some device files hold. */
public final class Reading extends ChunkedSource implements Closeable {
    /**
     * The readers' version, which is stored with each recording. Raise it whenever the same file would give different
     * samples.
     */
    public static final int VERSION = 2;

    private final Draft draft;
    private final List<Part> parts;
    private final List<Track> tracks;
    private final List<Interval> covered;
    private final Start start;
    private final List<Corpus.Trial> labels;
    private final Quality quality;

    /** One finished channel. */
    record Part(
            Track track,
            Long2ObjectSortedMap<Scratch.Page> chunks,
            List<Interval> covered,
            Quality.ChannelQuality quality) {}

    Reading(Draft draft, List<Part> parts, Start start, List<Corpus.Trial> labels, Quality quality) {
        this.draft = draft;
        this.parts = parts;
        this.start = start;
        this.labels = labels;
        this.quality = quality;
        tracks = parts.stream().map(Part::track).toList();
        covered = Interval.union(
                parts.stream().flatMap(part -> part.covered().stream()).toList(), Channel.DROPOUT_SECONDS);
    }

    /**
     * Reads files that together make one recording.
     *
     * @param scratchFolder for temporary files, which take about as much room as the files unpacked
     * @throws UnreadableException when a file is at fault
     */
    public static Reading of(List<DeviceFile> files, Path scratchFolder) throws IOException {
        Scratch scratch = new Scratch(scratchFolder);
        try {
            Draft draft = new Draft(scratch);
            for (DeviceFile file : DeviceFile.together(files)) {
                try {
                    if (!Bids.isSidecar(file)) {
                        Recognition.read(file, draft);
                    }
                } catch (UnreadableException e) {
                    throw files.size() == 1 ? e : e.in(file.hints().name());
                }
            }
            return new Assembly(draft).finish();
        } catch (IOException | RuntimeException | Error e) {
            scratch.close();
            throw e;
        }
    }

    @Override
    public List<Track> tracks() {
        return tracks;
    }

    @Override
    public List<Interval> covered() {
        return covered;
    }

    @Override
    public void chunks(List<ChunkRange> ranges, ChunkSink sink) {
        for (ChunkRange range : ranges) {
            for (var chunk : parts.get(range.track())
                    .chunks()
                    .subMap(range.first(), range.last() + 1)
                    .long2ObjectEntrySet()) {
                sink.accept(range.track(), chunk.getLongKey(), draft.scratch().get(chunk.getValue()));
            }
        }
    }

    /** The name of the format that was recognised. */
    public String format() {
        return draft.format();
    }

    public Start start() {
        return start;
    }

    /** The labels that the files carry. */
    public List<Corpus.Trial> labels() {
        return labels;
    }

    /** All that was inferred, mended or left out. */
    public List<String> warnings() {
        return draft.warnings();
    }

    public Quality quality() {
        return quality;
    }

    @Override
    public void close() throws IOException {
        draft.scratch().close();
    }
}
