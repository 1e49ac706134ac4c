package org.motiondex.server.activity;

import java.util.List;
import java.util.UUID;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.motiondex.mining.activity.Bout;
import org.motiondex.server.service.Rounding;

/** The bouts that start on one day of one recording. Its measures are their means, weighted by steps. */
record GaitDay(
        @Nullable String date,
        UUID recordingId,
        int bouts,
        int steps,
        double cadence,
        double stepTime,
        double strideTime,
        double stepTimeVariability,
        double strideTimeVariability,
        double stepRegularity,
        double strideRegularity,
        double symmetry) {
    static GaitDay of(@Nullable String date, UUID recording, List<Bout> bouts) {
        int steps = bouts.stream().mapToInt(Bout::steps).sum();
        double[] means = Stream.<ToDoubleFunction<Bout>>of(
                        Bout::stepTime,
                        Bout::strideTime,
                        Bout::stepTimeVariability,
                        Bout::strideTimeVariability,
                        Bout::stepRegularity,
                        Bout::strideRegularity,
                        Bout::symmetry)
                .mapToDouble(measure -> Rounding.score(bouts.stream()
                                .mapToDouble(bout -> bout.steps() * measure.applyAsDouble(bout))
                                .sum()
                        / steps))
                .toArray();
        return new GaitDay(
                date,
                recording,
                bouts.size(),
                steps,
                Rounding.score(60 / means[0]),
                means[0],
                means[1],
                means[2],
                means[3],
                means[4],
                means[5],
                means[6]);
    }
}
