package org.motiondex.server.recording;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.motiondex.mining.signal.ChunkedSource;
import org.motiondex.mining.signal.Track;

/**
 * The minima and maxima of a track at coarser and coarser steps, so that a plot at any zoom reads few chunks. Each
 * level is stored like a track of (minimum, maximum) pairs. Its number is the track's plus the level times 2^16.
 */
final class MinMaxPyramid implements ChunkedSource.ChunkSink {
    /**
     * The step of each level; the first is the samples themselves. Each step is 64 times the one before, since 64 is
     * the square root of a chunk's 4,096 samples. The steps belong to the stored format.
     */
    private static final int[] SAMPLES_PER_PAIR = {1, 64, ChunkedSource.CHUNK};

    private static final int LEVEL_SHIFT = 16;

    private final ChunkedSource.ChunkSink sink;
    private final float[][] pages = new float[SAMPLES_PER_PAIR.length][0];
    private final long[] numbers = new long[SAMPLES_PER_PAIR.length];
    private int track = -1;

    private MinMaxPyramid(ChunkedSource.ChunkSink sink) {
        this.sink = sink;
    }

    /**
     * Passes on every chunk of a source, and the chunks of its levels. A track that fits in one chunk gets no levels.
     */
    static void chunks(ChunkedSource source, ChunkedSource.ChunkSink sink) {
        MinMaxPyramid pyramid = new MinMaxPyramid(sink);
        for (int t = 0; t < source.tracks().size(); t++) {
            source.chunks(
                    List.of(new ChunkedSource.ChunkRange(t, 0, Integer.MAX_VALUE)),
                    hasLevels(source.tracks().get(t)) ? pyramid : sink);
            IntStream.range(1, SAMPLES_PER_PAIR.length).forEach(pyramid::flush);
        }
    }

    private static boolean hasLevels(Track track) {
        return track.length() > ChunkedSource.CHUNK;
    }

    @Override
    public void accept(int ofTrack, long number, float[] values) {
        track = ofTrack;
        sink.accept(track, number, values);
        for (int level = 1; level < SAMPLES_PER_PAIR.length; level++) {
            int each = SAMPLES_PER_PAIR[level];
            long first = 2 * number * ChunkedSource.CHUNK / each;
            if (pages[level].length == 0 || numbers[level] != first / ChunkedSource.CHUNK) {
                flush(level);
                pages[level] = gaps(ChunkedSource.CHUNK);
                numbers[level] = first / ChunkedSource.CHUNK;
            }
            for (int from = 0; from < values.length; from += each) {
                widen(
                        pages[level],
                        (int) (first % ChunkedSource.CHUNK) + 2 * from / each,
                        values,
                        from,
                        Math.min(values.length, from + each));
            }
        }
    }

    private void flush(int level) {
        if (pages[level].length > 0) {
            sink.accept(level << LEVEL_SHIFT | track, numbers[level], pages[level]);
        }
        pages[level] = new float[0];
    }

    private static float[] gaps(int length) {
        float[] values = new float[length];
        Arrays.fill(values, Float.NaN);
        return values;
    }

    private static void widen(float[] pairs, int at, float[] values, int from, int to) {
        for (int i = from; i < to; i++) {
            pairs[at] = Float.isNaN(pairs[at]) || values[i] < pairs[at] ? values[i] : pairs[at];
            pairs[at + 1] = Float.isNaN(pairs[at + 1]) || values[i] > pairs[at + 1] ? values[i] : pairs[at + 1];
        }
    }

    /**
     * Divides a range of stored samples into equal stretches, and returns the minimum and maximum of each. It reads the
     * coarsest level that fits, so a border may be off by half a stretch.
     */
    static float[] extremes(ChunkedSource stored, int track, long first, long count, int stretches) {
        int level = (int) Arrays.stream(SAMPLES_PER_PAIR)
                .skip(1)
                .filter(each -> 2L * each * stretches <= count
                        && hasLevels(stored.tracks().get(track)))
                .count();
        int each = SAMPLES_PER_PAIR[level];
        int width = level == 0 ? 1 : 2;
        long from = first / each * width;
        long last = (first + count - 1) / each * width;
        float[] extremes = gaps(2 * stretches);
        stored.chunks(
                List.of(new ChunkedSource.ChunkRange(
                        level << LEVEL_SHIFT | track, from / ChunkedSource.CHUNK, last / ChunkedSource.CHUNK)),
                (unused, number, values) -> {
                    long base = number * ChunkedSource.CHUNK;
                    for (int i = (int) Math.max(0, from - base); i < values.length && base + i <= last; i += width) {
                        long sample = Math.max(0, (base + i) / width * each - first);
                        widen(extremes, 2 * (int) (sample * stretches / count), values, i, i + width);
                    }
                });
        return extremes;
    }
}
