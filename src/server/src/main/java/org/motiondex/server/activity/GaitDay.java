package org.motiondex.server.activity;

import java.util.List;
import java.util.UUID;
import java.util.function.ToDoubleFunction;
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
        double stepTime = mean(bouts, steps, Bout::stepTime);
        return new GaitDay(
                date,
                recording,
                bouts.size(),
                steps,
                Rounding.score(60 / stepTime),
                stepTime,
                mean(bouts, steps, Bout::strideTime),
                mean(bouts, steps, Bout::stepTimeVariability),
                mean(bouts, steps, Bout::strideTimeVariability),
                mean(bouts, steps, Bout::stepRegularity),
                mean(bouts, steps, Bout::strideRegularity),
                mean(bouts, steps, Bout::symmetry));
    }

    private static double mean(List<Bout> bouts, int steps, ToDoubleFunction<Bout> measure) {
        return Rounding.score(bouts.stream()
                        .mapToDouble(bout -> bout.steps() * measure.applyAsDouble(bout))
                        .sum()
                / steps);
    }
}
