package org.motiondex.server.recording;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.motiondex.mining.signal.Channel;
import org.motiondex.mining.signal.ChunkedSource;
import org.motiondex.mining.signal.Interval;
import org.motiondex.mining.signal.SignalSource;
import org.motiondex.mining.signal.Track;
import org.motiondex.server.service.Rounding;

/**
 * A channel's samples as the API shows them. When it is summarised, each pair of values is the lowest and the highest
 * of a stretch.
 */
public record Series(String name, String unit, boolean summarised, double[] time, List<@Nullable Float> values) {
    public static Series exact(SignalSource source, Track track, Interval interval) {
        Channel channel = source.read(interval, track.name()::equals).channels().get(0);
        return of(track, false, channel.track()::timeOf, channel.values());
    }

    static Series summary(ChunkedSource stored, Track track, Interval interval, int stretches) {
        long first = track.indexAt(interval.start());
        long count = count(track, interval);
        return of(
                track,
                true,
                point -> track.timeOf(first + point * count / (2L * stretches)),
                MinMaxPyramid.extremes(stored, stored.tracks().indexOf(track), first, count, stretches));
    }

    static long count(Track track, Interval interval) {
        return track.indexAt(interval.end()) - track.indexAt(interval.start());
    }

    private static Series of(Track track, boolean summarised, IntToDoubleFunction time, float[] values) {
        List<@Nullable Float> boxed = new ArrayList<>(values.length);
        for (float value : values) {
            boxed.add(Float.isNaN(value) ? null : value);
        }
        return new Series(
                track.name(),
                track.unit(),
                summarised,
                IntStream.range(0, values.length)
                        .mapToDouble(time)
                        .map(Rounding::seconds)
                        .toArray(),
                boxed);
    }
}
