package org.motiondex.server.recording;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.motiondex.mining.signal.Channel;
import org.motiondex.mining.signal.Interval;
import org.motiondex.mining.signal.SignalSource;
import org.motiondex.mining.signal.Track;
import org.motiondex.server.access.Needs;
import org.motiondex.server.access.Right;
import org.motiondex.server.web.Problem;
import org.motiondex.server.web.Requests;
import org.motiondex.server.web.Rounding;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
class SampleRoutes {
    private static final int MOST_VALUES = 2_000_000;
    private static final int SAMPLES_PER_READ = 1 << 18;

    private final RecordingStore recordings;
    private final SampleStore samples;

    record Samples(List<Series> channels) {}

    /** When it is summarised, each pair of values is the lowest and the highest of a stretch. */
    record Series(String name, String unit, boolean summarised, double[] time, List<@Nullable Float> values) {
        static Series of(Track track, boolean summarised, IntToDoubleFunction time, float[] values) {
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

    SampleRoutes(RecordingStore recordings, SampleStore samples) {
        this.recordings = recordings;
        this.samples = samples;
    }

    @Needs(Right.READ)
    @GetMapping("/api/v1/recordings/{recording}/samples")
    Samples read(
            @PathVariable UUID recording,
            @RequestParam @Nullable Double start,
            @RequestParam @Nullable Double end,
            @RequestParam @Nullable String channels,
            @RequestParam @Nullable Integer maxPoints) {
        Recording found = recordings.require(recording);
        SignalSource source = samples.of(found);
        Predicate<String> wanted = found.channels(channels);
        Interval interval = Requests.interval(start, end, source.span());
        List<Track> tracks = source.tracks().stream()
                .filter(track -> wanted.test(track.name()))
                .toList();
        int most = maxPoints == null ? Integer.MAX_VALUE : Requests.within("maxPoints", maxPoints, 2, MOST_VALUES);
        if (tracks.stream()
                        .mapToLong(track -> Math.min(most, count(track, interval)))
                        .sum()
                > MOST_VALUES) {
            throw Problem.unprocessable("The answer would hold over " + MOST_VALUES
                    + " values. Give maxPoints, a shorter interval or fewer channels.");
        }
        return new Samples(tracks.stream()
                .map(track -> count(track, interval) > most
                        ? summary(source, track, interval, most / 2)
                        : exact(source, track, interval))
                .toList());
    }

    private static long count(Track track, Interval interval) {
        return track.indexAt(interval.end()) - track.indexAt(interval.start());
    }

    private static Series exact(SignalSource source, Track track, Interval interval) {
        Channel channel = source.read(interval, track.name()::equals).channels().get(0);
        return Series.of(track, false, channel.track()::timeOf, channel.values());
    }

    private static Series summary(SignalSource source, Track track, Interval interval, int stretches) {
        long first = track.indexAt(interval.start());
        long count = count(track, interval);
        float[] extremes = new float[2 * stretches];
        Arrays.fill(extremes, Float.NaN);
        for (long from = 0; from < count; from += SAMPLES_PER_READ) {
            Interval piece = new Interval(
                    track.timeOf(first + from), track.timeOf(first + Math.min(count, from + SAMPLES_PER_READ)));
            float[] values =
                    source.read(piece, track.name()::equals).channels().get(0).values();
            for (int i = 0; i < values.length; i++) {
                int at = 2 * (int) ((from + i) * stretches / count);
                extremes[at] = Float.isNaN(extremes[at]) || values[i] < extremes[at] ? values[i] : extremes[at];
                extremes[at + 1] =
                        Float.isNaN(extremes[at + 1]) || values[i] > extremes[at + 1] ? values[i] : extremes[at + 1];
            }
        }
        return Series.of(track, true, point -> track.timeOf(first + point * count / extremes.length), extremes);
    }
}
