package org.motiondex.formats.reading;

import java.util.List;
import java.util.Locale;
import org.motiondex.formats.draft.Clock;
import org.motiondex.formats.draft.Draft;
import org.motiondex.formats.draft.Feed;
import org.motiondex.formats.input.UnreadableException;
import org.motiondex.formats.naming.Units;

/**
 * Finds the length of a clock's tick in seconds: from the caller, from the file, or from the size of the stamps.
 *
 * <p>The bounds on plausible dates and sampling periods are rules of thumb. Wider ones accept more unusual files, but
 * confuse the units more often.
 */
final class TickInference {
    static final double DOT_NET_SECONDS_BEFORE_1970 = 62_135_596_800.0;

    private static final double DOT_NET_TICK = 1e-7;

    // Roughly the starts of these years, in Unix seconds.
    private static final double YEAR_1995 = 7.9e8;
    private static final double YEAR_2100 = 4.1e9;

    /** Stamps are not taken for Unix time when that would put samples further apart than this. */
    private static final double LONGEST_STEP_SECONDS = 3600;

    private static final double DAY = 86_400;

    /** MATLAB's day number for 30 December 1899, which is day 0 in a spreadsheet. */
    private static final double MATLAB_DAYS = 693_960;

    private static final List<String> NAMES = List.of("s", "ms", "us", "ns");

    private TickInference() {}

    /** Whether a stamp in seconds is plausible as Unix time. */
    static boolean isUnix(double seconds) {
        return seconds > YEAR_1995 && seconds < YEAR_2100;
    }

    /** Whether a stamp counts .NET's ticks of 100 ns since the year 1. */
    static boolean isDotNet(double stamp, double tick) {
        return Math.abs(tick / DOT_NET_TICK - 1) < 1e-9 && isUnix(stamp * tick - DOT_NET_SECONDS_BEFORE_1970);
    }

    /** Whether a tick is a spreadsheet's day, counted from the end of 1899. */
    static boolean isSpreadsheetDay(double tick) {
        return tick == DAY;
    }

    /** Converts a MATLAB day number to a spreadsheet's. A spreadsheet's is returned unchanged. */
    static double spreadsheetDays(double days) {
        return days > MATLAB_DAYS ? days - MATLAB_DAYS : days;
    }

    static double of(Feed feed, double firstStamp, double period, Draft draft) {
        Clock clock = feed.clock();
        Double given = feed.hints().rate();
        double rate = given == null ? clock.statedRate() : given;
        if (clock.kind() == Clock.Kind.COUNTER || (clock.kind() == Clock.Kind.ROWS && Double.isNaN(clock.tick()))) {
            return 1 / required(rate, "The file has no time column and does not state its rate.");
        }
        String unit = feed.hints().units().get("time");
        if (unit != null && clock.kind() == Clock.Kind.ELAPSED) {
            return Units.factor(unit, "s")
                    .orElseThrow(() -> new UnreadableException("The units parameter gives time the unit "
                            + UnreadableException.quote(unit) + ". Use s, ms, us or ns."));
        }
        return Double.isNaN(clock.tick()) ? inferred(feed, firstStamp, period, rate, draft) : clock.tick();
    }

    private static double inferred(Feed feed, double firstStamp, double period, double rate, Draft draft) {
        for (int power = 0; power < NAMES.size(); power++) {
            double tick = Math.pow(1000, -power);
            if (isUnix(firstStamp * tick) && !isUptime(feed, power, period * tick, rate)) {
                return tick;
            }
        }
        // Nanoseconds since 2000 are about as large as .NET ticks. Read as ticks, they would give a sampling period 100
        // times too long.
        if (isDotNet(firstStamp, DOT_NET_TICK) && period * DOT_NET_TICK < (rate > 0 ? 10 / rate : 0.15)) {
            draft.warn("The time column has no unit. By its size, it was read as .NET ticks of 100 ns.");
            return DOT_NET_TICK;
        }
        // Day numbers from 1982 to 2119, with samples less than 1.7 s apart.
        if (spreadsheetDays(firstStamp) > 30_000 && spreadsheetDays(firstStamp) < 80_000 && period < 2e-5) {
            return DAY;
        }
        if (!Double.isNaN(rate) && !Double.isNaN(period)) {
            double tick = Math.pow(10, Math.rint(Math.log10(1 / (rate * period))));
            return Math.abs(tick * rate * period - 1) < 0.2 ? tick : 1 / (rate * period);
        }
        // Body sensors run at 1 to 1,000 Hz, and only one of the units puts the rate there.
        int power = (int) Math.max(0, Math.ceil(Math.log10(period) / 3 - 1e-6));
        if (Double.isNaN(period) || Math.abs(period - 1) < 1e-6 || power >= NAMES.size()) {
            return 1
                    / required(
                            rate,
                            "The time column has no unit, and its steps do not show one. Name it, as in units=time:ms, or take the stamps as a count.");
        }
        double tick = Math.pow(1000, -power);
        draft.warn(String.format(
                Locale.ROOT,
                "The time column has no unit. It was read as %s, which gives %.4g Hz. If that is wrong, give the rate parameter or units=time:ms.",
                NAMES.get(power),
                1 / (period * tick)));
        return tick;
    }

    /**
     * Whether stamps in the range of Unix time are really a device's uptime in the next smaller unit. Nine days of
     * milliseconds look like Unix seconds, but then give a rate that is 1,000 times too low. Refuses the file when both
     * readings are plausible: for a motion sensor without a stated rate, with Unix time in s or ms.
     *
     * @param seconds the sampling period, if the stamps are Unix time
     */
    private static boolean isUptime(Feed feed, int power, double seconds, double rate) {
        if (rate > 0 || !(seconds > 2) || seconds > LONGEST_STEP_SECONDS) {
            return seconds > (rate > 0 ? 30 / rate : LONGEST_STEP_SECONDS);
        }
        boolean motion = Units.standard(feed.headings().get(0).sensor()) != null;
        if (motion && power < 2 && !feed.hints().stored()) {
            throw new UnreadableException(String.format(
                    Locale.ROOT,
                    "The time column has no unit. It may be Unix time in %s, at %.3g Hz, or the time since the device started in %s, at %.3g Hz. Say which with units=time:%1$s or units=time:%3$s.",
                    NAMES.get(power),
                    1 / seconds,
                    NAMES.get(power + 1),
                    1000 / seconds));
        }
        return motion && power >= 2;
    }

    static double required(double rate, String cause) {
        if (Double.isNaN(rate)) {
            throw new UnreadableException(
                    cause + " Give the samples a second with the rate parameter, such as rate=100.");
        }
        return rate;
    }
}
