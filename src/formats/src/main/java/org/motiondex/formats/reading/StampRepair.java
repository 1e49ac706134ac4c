package org.motiondex.formats.reading;

import java.time.LocalDateTime;
import java.time.Month;
import java.time.ZoneId;
import java.util.DoubleSummaryStatistics;
import java.util.Set;
import java.util.function.DoublePredicate;
import java.util.stream.LongStream;
import org.motiondex.formats.draft.Clock;
import org.motiondex.formats.draft.Draft;
import org.motiondex.formats.draft.Feed;
import org.motiondex.formats.draft.SpillBuffer;

/**
 * Repairs time stamps before rows are sorted: isolated outliers (<em>strays</em>), wrap-around of counters and clocks,
 * and changes to or from summer time.
 *
 * <p>The tolerances are multiples of the median step between stamps, and are rules of thumb. Wider ones repair more
 * faults, but may mistake a real pause for one.
 */
final class StampRepair {
    /** A jump of more than this many median steps is too large to be jitter or a row out of order. */
    private static final double STRAY_STEPS = 1000;

    private static final double HOUR = 3600;

    private final Feed feed;
    private final Draft draft;
    private final double step;

    private StampRepair(Feed feed, Draft draft, double step) {
        this.feed = feed;
        this.draft = draft;
        this.step = step;
    }

    /** The mended stamps, one for each row. */
    static SpillBuffer of(Feed feed, Draft draft) {
        SpillBuffer stamps = HhmmssClock.stamps(feed, draft);
        double step = StampDifferences.of(stamps).usual();
        if (feed.clock().kind() == Clock.Kind.ROWS || stamps.size() < 4 || Double.isNaN(step)) {
            return stamps;
        }
        StampRepair repair = new StampRepair(feed, draft, step);
        return repair.isSmooth(stamps)
                ? stamps
                : repair.withoutSummerTime(repair.unwrapped(repair.withoutStrays(stamps)));
    }

    private boolean isSmooth(SpillBuffer stamps) {
        double previous = stamps.get(0);
        for (long i = 1; i < stamps.size(); i++) {
            double stamp = stamps.get(i);
            if (stamp < previous || stamp - previous > STRAY_STEPS * step) {
                return false;
            }
            previous = stamp;
        }
        return true;
    }

    /**
     * Replaces stray stamps by interpolation. A stamp is stray when it is zero between neighbours that are about two
     * steps apart, or lies far outside the range of the others. A stamp that is merely out of order is left for
     * sorting.
     */
    private SpillBuffer withoutStrays(SpillBuffer stamps) {
        DoublePredicate outside = outside(stamps);
        long last = stamps.size() - 1;
        SpillBuffer mended = draft.scratch().doubles();
        long strays = 0;
        long nextSound = 0;
        for (long i = 0; i <= last; i++) {
            double stamp = stamps.get(i);
            double before = i == 0 ? stamps.get(1) - 2 * step : stamps.get(i - 1);
            double after = i == last ? before + 2 * step : stamps.get(i + 1);
            boolean agree = after >= before && after - before <= 2.5 * step;
            // At either end, a zero may be where the clock starts or wraps.
            boolean inside = i == 0 ? before > STRAY_STEPS * step : i < last || !wrapsAfter(before);
            boolean zero = stamp == 0 && agree && inside && before > 4 * step;
            if (zero || outside.test(stamp)) {
                strays++;
                nextSound = Math.max(nextSound, i + 1);
                while (nextSound <= last && outside.test(stamps.get(nextSound))) {
                    nextSound++;
                }
                stamp = between(
                        i == 0 ? Double.NaN : mended.get(i - 1),
                        nextSound > last ? Double.NaN : stamps.get(nextSound),
                        nextSound - i);
            }
            mended.add(stamp);
        }
        if (strays > 0) {
            draft.warn(strays + " rows had a stray time stamp, and were placed between their neighbours.");
        }
        return mended;
    }

    /** Returns a test for outliers: stamps far outside the range of all stamps that are close to an adjacent row's. */
    private DoublePredicate outside(SpillBuffer stamps) {
        DoubleSummaryStatistics sound = new DoubleSummaryStatistics();
        for (long i = 1; i < stamps.size(); i++) {
            // Two adjacent zeros are close to each other, but may both be stray.
            if (Math.abs(stamps.get(i) - stamps.get(i - 1)) <= STRAY_STEPS * step
                    && (stamps.get(i) != 0 || stamps.get(i - 1) != 0)) {
                sound.accept(stamps.get(i));
                sound.accept(stamps.get(i - 1));
            }
        }
        double margin = Math.max(STRAY_STEPS * step, sound.getMax() - sound.getMin());
        return stamp -> stamp < sound.getMin() - margin || stamp > sound.getMax() + margin;
    }

    /**
     * Interpolates a stray stamp from the previous row's stamp and the next good one, which is the given number of rows
     * ahead. Either may be NaN.
     */
    private double between(double previous, double next, long rows) {
        if (Double.isNaN(previous)) {
            return Double.isNaN(next) ? 0 : next - rows * step;
        }
        double even = (next - previous) / (rows + 1);
        return previous + (even >= 0 && even <= 1.25 * step ? even : step);
    }

    private boolean wrapsAfter(double stamp) {
        return feed.clock().period() > 0 || modulus(stamp, stamp, 0, true) > 0;
    }

    private SpillBuffer unwrapped(SpillBuffer stamps) {
        double period = feed.clock().period() == 0
                ? period(stamps)
                : showsTwelveHours(stamps) ? 12 * HOUR : feed.clock().period();
        if (period == 0) {
            return stamps;
        }
        // A small step back is a row out of order. Any other is a wrap.
        double tolerance = Math.min(period / 8, STRAY_STEPS * step);
        SpillBuffer unwrapped = draft.scratch().doubles();
        double latest = stamps.get(0);
        for (long i = 0; i < stamps.size(); i++) {
            double stamp = stamps.get(i) + period * Math.ceil((latest - tolerance - stamps.get(i)) / period);
            unwrapped.add(stamp);
            latest = Math.max(latest, stamp);
        }
        return unwrapped;
    }

    /** Whether a clock without AM and PM goes from 12:59 to 1:00. */
    private boolean showsTwelveHours(SpillBuffer stamps) {
        return feed.clock().kind() == Clock.Kind.WALL
                && LongStream.range(1, stamps.size())
                        .anyMatch(
                                i -> (long) stamps.get(i - 1) / 60 == 12 * 60 + 59 && (long) stamps.get(i) / 60 == 60);
    }

    /** The value at which the stamps wrap, or zero when they do not. */
    private double period(SpillBuffer stamps) {
        double highest = 0;
        long back = 0;
        boolean whole = true;
        for (long i = 0; i < stamps.size(); i++) {
            whole &= feed.clock().kind() == Clock.Kind.COUNTER || stamps.get(i) * 2 == Math.rint(stamps.get(i) * 2);
            highest = Math.max(highest, stamps.get(i));
            back += i > 0 && stamps.get(i) < stamps.get(i - 1) ? 1 : 0;
        }
        for (long i = 1;
                i < stamps.size()
                        && back < stamps.size() / 4 + 1
                        && feed.clock().kind() != Clock.Kind.WALL;
                i++) {
            double modulus =
                    stamps.get(i) < stamps.get(i - 1) ? modulus(highest, stamps.get(i - 1), stamps.get(i), whole) : 0;
            if (modulus > 0 && stamps.get(Math.min(stamps.size() - 1, i + 2)) < modulus / 2) {
                return modulus;
            }
        }
        return 0;
    }

    /**
     * Returns the modulus that explains a step back from one stamp to the next, or zero. A counter may wrap at a power
     * of two or of ten. Any other clock may wrap at the end of a day and, if its stamps are whole numbers, at a power
     * of two.
     */
    private double modulus(double highest, double before, double after, boolean whole) {
        boolean counter = feed.clock().kind() == Clock.Kind.COUNTER;
        double binary = Math.scalb(1.0, Math.getExponent(highest) + 1);
        double decimal = Math.pow(10, Math.floor(Math.log10(highest)) + 1);
        double day = 86_400 * Math.pow(10, Math.max(0, Math.ceil(Math.log10(highest / 86_400))));
        for (double modulus : counter
                ? new double[] {Math.min(binary, decimal), Math.max(binary, decimal)}
                : whole ? new double[] {Math.min(binary, day), Math.max(binary, day)} : new double[] {day}) {
            // A signed counter wraps from its maximum to its minimum, so its span is twice the modulus.
            double span = after < 0 ? 2 * modulus : modulus;
            if (modulus >= (counter ? 16 : 65_536)
                    && span - before + after <= Math.max(4 * step, Math.min(modulus / 8, STRAY_STEPS * step))) {
                return span;
            }
        }
        return 0;
    }

    private SpillBuffer withoutSummerTime(SpillBuffer stamps) {
        LocalDateTime origin = feed.clock().origin();
        if (feed.clock().kind() != Clock.Kind.WALL || origin == null) {
            return stamps;
        }
        SpillBuffer continuous = draft.scratch().doubles();
        double shift = 0;
        for (long i = 0; i < stamps.size(); i++) {
            if (i > 0 && Math.abs(stamps.get(i) - stamps.get(i - 1)) > HOUR / 4) {
                shift += change(
                        origin.plusSeconds((long) stamps.get(i - 1)),
                        origin.plusSeconds((long) stamps.get(i)),
                        stamps.get(i) - stamps.get(i - 1));
            }
            continuous.add(stamps.get(i) - shift);
        }
        return continuous;
    }

    /** The seconds by which the wall clock was put forward between two rows. */
    private double change(LocalDateTime before, LocalDateTime after, double jump) {
        ZoneId zone =
                feed.hints().zone() != null ? feed.hints().zone() : feed.clock().zone();
        if (zone != null) {
            return before.atZone(zone).withEarlierOffsetAtOverlap().getOffset().getTotalSeconds() * -1.0
                    + after.atZone(zone).withLaterOffsetAtOverlap().getOffset().getTotalSeconds();
        }
        // Without a zone, a rule of thumb: a jump of an hour, to a full hour of the night, in spring or autumn.
        boolean onTheHour = after.getMinute() == 0 && after.getSecond() <= 2 * step + 1 && after.getHour() <= 4;
        boolean inSeason = Set.of(Month.MARCH, Month.APRIL, Month.SEPTEMBER, Month.OCTOBER, Month.NOVEMBER)
                .contains(after.getMonth());
        if (onTheHour && inSeason && Math.abs(Math.abs(jump) - HOUR) <= 3 * step) {
            draft.warn("The clock jumps by an hour at " + after
                    + ", which was taken as a change to or from summer time. Give the zone parameter to be sure.");
            return Math.copySign(HOUR, jump);
        }
        return 0;
    }
}
