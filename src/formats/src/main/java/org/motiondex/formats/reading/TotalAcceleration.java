package org.motiondex.formats.reading;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.motiondex.formats.draft.Draft;
import org.motiondex.formats.draft.Scratch;
import org.motiondex.mining.signal.Channel;
import org.motiondex.mining.signal.ChunkedSource;
import org.motiondex.mining.signal.Track;

/** Adds total acceleration, as gravity plus linear acceleration, to a node that has only those two. */
final class TotalAcceleration {
    private TotalAcceleration() {}

    /** Returns the new channels. */
    static List<Reading.Part> of(List<Reading.Part> parts, Draft draft) {
        Map<String, Reading.Part> byName =
                parts.stream().collect(Collectors.toMap(part -> part.track().name(), part -> part));
        List<Reading.Part> sums = new ArrayList<>();
        for (Reading.Part linear : parts) {
            String name = linear.track().name();
            Reading.Part gravity = byName.get(name.replace(".linacc.", ".gravity."));
            String total = name.replace(".linacc.", ".acc.");
            if (gravity != null && !byName.containsKey(total)) {
                boolean alike = gravity.track().unit().equals("m/s^2")
                        && linear.track().unit().equals("m/s^2")
                        && gravity.track().rateHz() == linear.track().rateHz()
                        && Math.abs(gravity.track().offset() - linear.track().offset())
                                < 0.5 / linear.track().rateHz();
                draft.warn(Channel.sensorOf(total)
                        + (alike
                                ? " is the sum of gravity and linacc."
                                : " could not be made from gravity and linacc, because their times or units differ."));
                if (alike) {
                    sums.add(sum(total, linear, gravity, draft.scratch()));
                }
            }
        }
        return sums;
    }

    private static Reading.Part sum(String name, Reading.Part linear, Reading.Part gravity, Scratch scratch) {
        TrackBuilder builder = new TrackBuilder(scratch);
        for (var chunk : linear.chunks().long2ObjectEntrySet()) {
            Scratch.Page page = gravity.chunks().get(chunk.getLongKey());
            float[] first = scratch.get(chunk.getValue());
            float[] second = page == null ? new float[0] : scratch.get(page);
            for (int i = 0; i < Math.min(first.length, second.length); i++) {
                builder.put(chunk.getLongKey() * ChunkedSource.CHUNK + i, first[i] + second[i]);
            }
        }
        builder.flush();
        Track own = linear.track();
        Track track = new Track(name, own.unit(), own.rateHz(), own.offset(), own.length());
        Quality.ChannelQuality quality = linear.quality();
        return new Reading.Part(
                track,
                builder.chunks(),
                builder.covered(track),
                builder.quality(
                        track,
                        requireNonNullElse(quality.statedRateHz(), Double.NaN),
                        requireNonNullElse(quality.measuredRateHz(), Double.NaN),
                        quality.interpolated()));
    }
}
