package org.motiondex.server.benchmark;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.motiondex.mining.math.Vectors;
import org.motiondex.mining.model.Hit;
import org.motiondex.mining.signal.Channel;
import org.motiondex.mining.signal.Interval;
import org.motiondex.mining.signal.Signal;

/** The exact scans that the index is compared with, over recordings that are held in memory. */
final class Scans {
    /** How much of the archive a scan is timed on. Its cost is linear, so the time is scaled up. A rule of thumb. */
    private static final double TIMED_HOURS = 3;

    private final List<float[][]> series;
    private final List<Mass> prepared;
    private final double rateHz;
    private final int length;

    /**
     * Prepares recordings that all have one rate. The query only gives the rate and the length that all queries have.
     */
    Scans(List<Signal> recordings, Signal query) {
        series = recordings.stream().map(Scans::rows).toList();
        rateHz = query.channels().get(0).rateHz();
        length = (int) Math.round(query.span().length() * rateHz) - 1;
        prepared = series.stream().map(rows -> new Mass(rows, length)).toList();
    }

    private static float[][] rows(Signal signal) {
        return signal.channels().stream().map(Channel::values).toArray(float[][]::new);
    }

    /**
     * Gives each recording's costs by its number, one for each sample. For MASS it is the cost of a match that starts
     * at the sample, and for DTW of one that ends there.
     */
    private IntFunction<float[]> costs(Signal signal, boolean warps) {
        float[][] query = Arrays.stream(rows(signal))
                .map(row -> Arrays.copyOf(row, length))
                .toArray(float[][]::new);
        float[][][] spectrum = Mass.spectrum(query);
        return r -> warps
                ? FullRateDtw.costs(query, series.get(r))
                : prepared.get(r).distances(spectrum);
    }

    /** Milliseconds for an hour of archive, on one core. */
    double time(Signal query, boolean warps) {
        int count = 0;
        double hours = 0;
        while (count < series.size() && hours < TIMED_HOURS) {
            hours += series.get(count++)[0].length / rateHz / 3600;
        }
        int timed = count;
        return Timings.of(
                                3,
                                round -> IntStream.range(0, timed)
                                        .mapToObj(costs(query, warps))
                                        .forEach(Vectors::lowest))
                        .median()
                / hours;
    }

    /** The ten cheapest places that do not overlap. */
    List<Hit> topTen(Signal query, boolean warps) {
        IntFunction<float[]> costsOf = costs(query, warps);
        List<Hit> hits = new ArrayList<>();
        for (int r = 0; r < series.size(); r++) {
            float[] costs = costsOf.apply(r);
            for (int rank = 0; rank < 10 && costs.length > 0; rank++) {
                int best = Vectors.lowest(costs);
                double start = (warps ? best - length : best) / rateHz;
                hits.add(new Hit(r, new Interval(start, start + length / rateHz), -costs[best]));
                Arrays.fill(costs, Math.max(0, best - length), Math.min(costs.length, best + length), Float.MAX_VALUE);
            }
        }
        return hits.stream().sorted(Hit.BEST_FIRST).limit(10).toList();
    }
}
