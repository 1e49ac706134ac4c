package org.motiondex.formats.reading;

import it.unimi.dsi.fastutil.longs.Long2ObjectAVLTreeMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectSortedMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.motiondex.formats.draft.Scratch;
import org.motiondex.formats.input.Limits;
import org.motiondex.formats.input.UnreadableException;
import org.motiondex.formats.naming.Units;
import org.motiondex.mining.signal.Channel;
import org.motiondex.mining.signal.ChunkedSource;
import org.motiondex.mining.signal.Interval;
import org.motiondex.mining.signal.Track;

/** Cuts one channel's samples into chunks as they are placed, and counts gaps and clipped samples. */
final class TrackBuilder {
    /** This many consecutive samples at an extreme count as clipping. A rule of thumb: two may straddle a real peak. */
    private static final int CLIPPED_RUN = 3;

    private final Scratch scratch;
    private final Long2ObjectSortedMap<Scratch.Page> chunks = new Long2ObjectAVLTreeMap<>();
    private final List<long[]> runs = new ArrayList<>();
    private long[] run = {0, -1};
    private float[] chunk = new float[0];
    private long number = -1;
    private long samples;
    private final Extreme highest = new Extreme();
    private final Extreme lowest = new Extreme();

    /** The highest value so far, and how many samples lie in runs of it. */
    private static final class Extreme {
        private float value = Float.NEGATIVE_INFINITY;
        private int streak;
        private long clipped;

        void see(float sample) {
            if (sample < value) {
                streak = 0;
            } else if (sample > value) {
                value = sample;
                streak = 1;
                clipped = 0;
            } else if (++streak >= CLIPPED_RUN) {
                clipped += streak == CLIPPED_RUN ? CLIPPED_RUN : 1;
            }
        }
    }

    TrackBuilder(Scratch scratch) {
        this.scratch = scratch;
    }

    /** Adds a sample. Slots must ascend. A slot that is skipped, or whose value is not finite, is a gap. */
    void put(long slot, float value) {
        if (!Float.isFinite(value)) {
            return;
        }
        if (slot / ChunkedSource.CHUNK != number) {
            flush();
            number = slot / ChunkedSource.CHUNK;
            chunk = new float[ChunkedSource.CHUNK];
            Arrays.fill(chunk, Float.NaN);
        }
        chunk[(int) (slot % ChunkedSource.CHUNK)] = value;
        if (slot != run[1]) {
            if (runs.size() > Limits.GAPS) {
                throw UnreadableException.tooLarge("A channel has more than " + Limits.GAPS + " gaps. Split the file.");
            }
            run = new long[] {slot, slot};
            runs.add(run);
        }
        run[1] = slot + 1;
        samples++;
        highest.see(value);
        lowest.see(-value);
    }

    /** Stores the current chunk, without any gap at its end. */
    void flush() {
        if (number >= 0) {
            int length = (int) (run[1] - number * ChunkedSource.CHUNK);
            chunks.put(number, scratch.put(length == chunk.length ? chunk : Arrays.copyOf(chunk, length)));
            number = -1;
        }
    }

    Long2ObjectSortedMap<Scratch.Page> chunks() {
        return chunks;
    }

    List<Interval> covered(Track track) {
        return Interval.union(
                runs.stream()
                        .map(r -> new Interval(track.timeOf(r[0]), track.timeOf(r[1])))
                        .toList(),
                Channel.DROPOUT_SECONDS);
    }

    long samples() {
        return samples;
    }

    Quality.ChannelQuality quality(Track track, double statedRate, double measuredRate, boolean interpolated) {
        boolean flat = samples > 1 && highest.value == -lowest.value;
        boolean motion = Units.standard(Channel.kindOf(track.name())) != null;
        // A quiet, coarsely quantised channel also dwells on its extremes. So clipping counts only when the range
        // exceeds 2 in the channel's unit, which is a rule of thumb.
        boolean wide = highest.value + lowest.value > 2;
        return new Quality.ChannelQuality(
                track.name(),
                Double.isNaN(statedRate) ? null : statedRate,
                Double.isNaN(measuredRate) ? null : Math.rint(measuredRate * 1e4) / 1e4,
                samples,
                runs.isEmpty()
                        ? 1
                        : runs.size() - 1L + (runs.get(0)[0] > 0 ? 1 : 0) + (run[1] < track.length() ? 1 : 0),
                (track.length() - samples) / track.rateHz(),
                motion && wide
                        ? (highest.value == 0 ? 0 : highest.clipped) + (lowest.value == 0 ? 0 : lowest.clipped)
                        : 0,
                flat,
                interpolated);
    }
}
