package org.motiondex.mining.signal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;

/** A source whose channels are kept in numbered chunks. A chunk that is all gap is not kept. */
public abstract class ChunkedSource implements SignalSource {
    /** Samples in a chunk. Stored recordings depend on it. */
    public static final int CHUNK = 4096;

    /** Receives one chunk: the track's position in {@link #tracks()}, the chunk's number, and its samples. */
    @FunctionalInterface
    public interface ChunkSink {
        void accept(int track, long number, float[] values);
    }

    /** Chunks {@code first} to {@code last} of one track, both included. */
    public record ChunkRange(int track, long first, long last) {}

    /** Passes on the chunks that exist within the ranges. */
    public abstract void chunks(List<ChunkRange> ranges, ChunkSink sink);

    @Override
    public final Interval span() {
        return new Interval(0, tracks().stream().mapToDouble(Track::end).max().orElse(0));
    }

    @Override
    public final Signal read(Interval interval, Predicate<String> wanted) {
        List<Track> tracks = tracks();
        List<Channel> channels = new ArrayList<>();
        List<ChunkRange> ranges = new ArrayList<>();
        float[][] targets = new float[tracks.size()][];
        long[] firsts = new long[tracks.size()];
        for (int t = 0; t < tracks.size(); t++) {
            Track track = tracks.get(t);
            if (wanted.test(track.name())) {
                firsts[t] = track.indexAt(interval.start());
                long end = Math.max(firsts[t], track.indexAt(interval.end()));
                targets[t] = new float[Math.toIntExact(end - firsts[t])];
                Arrays.fill(targets[t], Float.NaN);
                channels.add(
                        new Channel(track.name(), track.unit(), track.rateHz(), track.timeOf(firsts[t]), targets[t]));
                if (end > firsts[t]) {
                    ranges.add(new ChunkRange(t, firsts[t] / CHUNK, (end - 1) / CHUNK));
                }
            }
        }
        chunks(ranges, (track, number, values) -> {
            long from = Math.max(firsts[track], number * CHUNK);
            long to = Math.min(firsts[track] + targets[track].length, number * CHUNK + values.length);
            // A chunk may end early at a gap, and so before the interval starts.
            if (from < to) {
                System.arraycopy(
                        values, (int) (from - number * CHUNK), targets[track], (int) (from - firsts[track]), (int)
                                (to - from));
            }
        });
        return new Signal(interval.within(span()), channels);
    }
}
