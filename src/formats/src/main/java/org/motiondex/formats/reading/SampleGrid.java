package org.motiondex.formats.reading;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import java.util.List;
import java.util.Locale;
import org.motiondex.formats.draft.Clock;
import org.motiondex.formats.draft.Draft;
import org.motiondex.formats.draft.Feed;
import org.motiondex.formats.draft.SpillBuffer;
import org.motiondex.formats.input.Limits;
import org.motiondex.formats.input.UnreadableException;

/**
 * Maps a feed's rows onto a uniform sampling grid that starts at its first row. A <em>slot</em> is an index on that
 * grid, and a <em>run</em> is a stretch of rows without a gap.
 *
 * <p>The tolerances are rules of thumb. They trade keeping the values and a round rate against following the time
 * stamps exactly.
 */
final class SampleGrid {
    private final SortedRows rows;
    private final StampRegularity pace;
    private final double tick;
    private final double measuredRate;
    private final double rate;
    private final boolean rateGiven;
    private final Start start;

    /** The first row of each run without a gap, and then the number of rows. */
    private final LongList runs = new LongArrayList();

    /** Receives the slots in ascending order. A slot lies {@code share} of the way from its row to the next. */
    @FunctionalInterface
    interface Placement {
        void place(long slot, long row, float share);
    }

    SampleGrid(Feed feed, Draft draft) {
        rows = SortedRows.of(StampRepair.of(feed, draft), feed.columns(), draft.scratch());
        SpillBuffer stamps = rows.stamps();
        Clock clock = feed.clock();
        boolean counted =
                clock.kind() == Clock.Kind.COUNTER || (clock.kind() == Clock.Kind.ROWS && Double.isNaN(clock.tick()));
        pace = clock.isGrid()
                ? new StampRegularity(1, 1, true)
                : StampRegularity.of(stamps, counted ? 1 : 1 / (clock.statedRate() * clock.tick()));
        findRuns();
        double period = measuredPeriod();
        tick = TickInference.of(feed, stamps.get(0), period, draft);
        Double given = feed.hints().rate();
        rateGiven = given != null && !counted;
        measuredRate = 1 / (period * tick);
        if (given != null && (rateGiven || Double.isNaN(period))) {
            rate = given;
        } else if (Double.isNaN(period)) {
            rate = TickInference.required(clock.statedRate(), "The file has only one time stamp, which shows no rate.");
        } else {
            rate = tidy(measuredRate, given != null ? given : clock.statedRate());
        }
        if (!(rate >= Limits.LOWEST_RATE_HZ && rate <= Limits.HIGHEST_RATE_HZ)) {
            throw new UnreadableException(String.format(
                    Locale.ROOT,
                    "The time stamps give a rate of %.3g Hz, which no sensor has. Name their unit, as in units=time:ms, or give the rate parameter.",
                    rate));
        }
        if ((stamps.get(stamps.size() - 1) - stamps.get(0)) * tick > Limits.SECONDS
                || stamps.size() / rate > Limits.SECONDS) {
            throw UnreadableException.tooLarge(
                    "The time stamps span more than 400 days, the limit for one recording. Check the time column, or split the file.");
        }
        start = Start.of(feed, stamps.get(0), tick);
        if (given == null
                && !counted
                && rate > 1.5
                && seconds() < 4
                && StampDifferences.of(stamps).usual() * tick > 0.99) {
            draft.warn(String.format(
                    Locale.ROOT,
                    "The time stamps are whole seconds, and too few to show the rate well. They suggest %.3g Hz. Give the rate parameter to be sure.",
                    rate));
        }
    }

    private void findRuns() {
        runs.add(0);
        SpillBuffer stamps = rows.stamps();
        double previous = stamps.get(0);
        for (long row = 1; row < stamps.size(); row++) {
            double stamp = stamps.get(row);
            if (stamp - previous > 1.4 * pace.period() && pace.lostBefore(stamps, row)) {
                runs.add(row);
                if (runs.size() > Limits.GAPS) {
                    throw UnreadableException.tooLarge("A channel has more than " + Limits.GAPS
                            + " gaps. Check the time column, or split the file.");
                }
            }
            previous = stamp;
        }
        runs.add(stamps.size());
    }

    /** The mean sampling period within the runs, in ticks. With bursts, it is measured between starts of bursts. */
    private double measuredPeriod() {
        SpillBuffer stamps = rows.stamps();
        double ticks = 0;
        long samples = 0;
        for (int run = 0; run + 1 < runs.size(); run++) {
            long first = runs.getLong(run);
            long last = runs.getLong(run + 1) - 1;
            if (pace.bursty()) {
                do {
                    first++;
                } while (first < last && stamps.get(first) - stamps.get(first - 1) < pace.burst() / 2);
                while (last > first && stamps.get(last) - stamps.get(last - 1) < pace.burst() / 2) {
                    last--;
                }
            }
            if (last > first) {
                ticks += stamps.get(last) - stamps.get(first);
                samples += last - first;
            }
        }
        return ticks > 0 ? ticks / samples : pace.period();
    }

    /**
     * Rounds the measured rate within the uncertainty that jitter leaves, which is at most 1%. Returns the stated rate
     * when it is that close, and otherwise the rate with the fewest decimals.
     */
    private double tidy(double measured, double stated) {
        StampDifferences single =
                StampDifferences.of(rows.stamps()).where(step -> step > 0 && step < 1.5 * pace.period());
        double jitter = single.count() == 0 ? 1 : (single.quantile(0.99) - single.quantile(0.01)) / pace.period();
        double slack = pace.regular() ? Math.min(0.25, jitter + 0.02) : pace.slack() / pace.period() / 3;
        double tolerance = measured
                * Math.min(
                        0.01,
                        slack * Math.sqrt(runs.size() - 1.0) / rows.stamps().size());
        if (Math.abs(stated - measured) <= tolerance) {
            return stated;
        }
        for (double digits = 1; digits <= 1e6; digits *= 10) {
            if (Math.abs(Math.rint(measured * digits) / digits - measured) <= tolerance) {
                return Math.rint(measured * digits) / digits;
            }
        }
        return measured;
    }

    /**
     * Assigns rows to slots. A run whose stamps stay near the grid gets one slot for each row, and keeps its values
     * despite jitter. So does every run when the caller gave the rate. A run that drifts off the grid is linearly
     * interpolated.
     */
    void place(Placement placement) {
        SpillBuffer stamps = rows.stamps();
        double origin = stamps.get(0);
        long next = 0;
        for (int run = 0; run + 1 < runs.size(); run++) {
            long from = runs.getLong(run);
            long to = runs.getLong(run + 1);
            long slot = Math.round((stamps.get(from) - origin) * tick * rate);
            if (rateGiven && run > 0) {
                slot = next + Math.max(1, Math.round((stamps.get(from) - stamps.get(from - 1)) * tick * rate) - 1);
            }
            slot = Math.max(slot, next);
            if (rateGiven || isSteady(from, to)) {
                for (long row = from; row < to; row++) {
                    placement.place(slot++, row, 0);
                }
                next = slot;
            } else {
                next = interpolate(from, to, slot, placement);
            }
        }
    }

    private boolean isSteady(long from, long to) {
        SpillBuffer stamps = rows.stamps();
        double first = stamps.get(from);
        double period = 1 / (rate * tick);
        double slack = pace.slack();
        for (long row = from; row < to; row++) {
            if (Math.abs(stamps.get(row) - first - (row - from) * period) > slack) {
                return false;
            }
        }
        return true;
    }

    private long interpolate(long from, long to, long firstSlot, Placement placement) {
        double origin = rows.stamps().get(0);
        double first = time(from, from, to);
        double lead = (rows.stamps().get(from) - origin) * tick * rate;
        long slot = firstSlot;
        double here = Math.rint(lead);
        for (long row = from; row + 1 < to; row++) {
            double there = Math.rint(lead) + (time(row + 1, from, to) - first) * tick * rate;
            for (; slot < there; slot++) {
                placement.place(slot, row, (float) Math.max(0, (slot - here) / (there - here)));
            }
            here = there;
        }
        if (slot < here + 0.5) {
            placement.place(slot++, to - 1, 0);
        }
        return slot;
    }

    /**
     * A row's time in ticks. This is its stamp, unless rows come in bursts. Then it is interpolated linearly between
     * knots that lie several bursts apart.
     */
    private double time(long row, long from, long to) {
        SpillBuffer stamps = rows.stamps();
        if (!pace.bursty()) {
            return stamps.get(row);
        }
        long stride = Math.min(2048, 4L * pace.look());
        long left = from + (row - from) / stride * stride;
        long right = Math.min(to - 1, left + stride);
        if (left != knotRow) {
            knotRow = left;
            leftKnot = spread(left, from);
            rightKnot = Math.max(leftKnot, spread(right, from));
        }
        return right == left ? leftKnot : leftKnot + (rightKnot - leftKnot) * (row - left) / (right - left);
    }

    private long knotRow = -1;
    private double leftKnot;
    private double rightKnot;

    /** The stamp that a row would have if its burst were spread evenly. */
    private double spread(long row, long from) {
        long first = row;
        while (first > from
                && row - first < pace.look()
                && rows.stamps().get(first) - rows.stamps().get(first - 1) < pace.burst() / 2) {
            first--;
        }
        return rows.stamps().get(first) + (row - first) / (rate * tick);
    }

    List<SpillBuffer> columns() {
        return rows.columns();
    }

    double rate() {
        return rate;
    }

    /** The rate that the stamps alone show, or NaN. */
    double measuredRate() {
        return measuredRate;
    }

    /** The duration from the first stamp to the end of the last sample. */
    double seconds() {
        return (rows.stamps().get(rows.stamps().size() - 1) - rows.stamps().get(0)) * tick + 1 / rate;
    }

    Start start() {
        return start;
    }

    long reordered() {
        return rows.reordered();
    }

    long repeats() {
        return rows.repeats();
    }
}
