package org.motiondex.server.recording;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.motiondex.formats.input.UnreadableException;
import org.motiondex.mining.activity.LocalClock;
import org.motiondex.mining.signal.Interval;
import org.motiondex.server.service.Checks;
import org.motiondex.server.service.ServiceException;

/**
 * Filters places by their local date, their time of day, and whether a node was worn. Each component is null or false
 * when it is not given.
 *
 * @param lastDate the last date that passes
 * @param toTime the exclusive end; when it is before {@code fromTime}, the range spans midnight
 */
public record TimeFilter(
        @Nullable LocalDate firstDate,
        @Nullable LocalDate lastDate,
        @Nullable LocalTime fromTime,
        @Nullable LocalTime toTime,
        boolean worn) {
    static final TimeFilter ALWAYS = new TimeFilter(null, null, null, null, false);

    static TimeFilter of(Function<String, @Nullable String> parameters) {
        return new TimeFilter(
                parsed(parameters, "dateFrom", TimeFilter::date, "a date such as 2024-05-17"),
                parsed(parameters, "dateTo", TimeFilter::date, "a date such as 2024-05-17"),
                parsed(parameters, "timeFrom", LocalTime::parse, "a time of day such as 09:30"),
                parsed(
                        parameters,
                        "timeTo",
                        text -> LocalTime.parse(text.replaceFirst("^24:00(:00)?$", "23:59:59.999999999")),
                        "a time of day such as 17:00"),
                Boolean.TRUE.equals(
                        parsed(parameters, "worn", Map.of("true", true, "false", false)::get, "true or false")));
    }

    private static @Nullable LocalDate date(String text) {
        return text.matches("\\d{4}-.*") ? LocalDate.parse(text) : null;
    }

    private static <T> @Nullable T parsed(
            Function<String, @Nullable String> parameters,
            String parameter,
            Function<String, @Nullable T> parse,
            String expected) {
        String text = Checks.text(parameter, parameters.apply(parameter));
        T value;
        try {
            value = text == null ? null : parse.apply(text);
        } catch (DateTimeException e) {
            value = null;
        }
        if (text != null && value == null) {
            throw ServiceException.invalid("The parameter " + parameter + " is " + UnreadableException.quote(text)
                    + ". Give " + expected + ".");
        }
        return value;
    }

    public boolean isAlways() {
        return !worn && !needsClock();
    }

    private boolean needsClock() {
        return firstDate != null || lastDate != null || fromTime != null || toTime != null;
    }

    public boolean admits(LocalDate date) {
        return (firstDate == null || !date.isBefore(firstDate)) && (lastDate == null || !date.isAfter(lastDate));
    }

    /** Whether a time in a recording passes. */
    public boolean admits(@Nullable LocalClock clock, List<Interval> notWorn, double seconds) {
        if (worn && notWorn.stream().anyMatch(off -> off.contains(seconds))) {
            return false;
        }
        if (clock == null || !needsClock()) {
            return !needsClock();
        }
        LocalDateTime local = clock.at(seconds).toLocalDateTime();
        boolean late = fromTime == null || !local.toLocalTime().isBefore(fromTime);
        boolean early = toTime == null || local.toLocalTime().isBefore(toTime);
        boolean overnight = fromTime != null && toTime != null && toTime.isBefore(fromTime);
        return admits(local.toLocalDate()) && (overnight ? late || early : late && early);
    }

    /** Whether any of an interval lies within the dates. */
    public boolean mayAdmit(@Nullable LocalClock clock, Interval place) {
        if (clock == null) {
            return !needsClock();
        }
        return (firstDate == null || !clock.at(place.end()).toLocalDate().isBefore(firstDate))
                && (lastDate == null || !clock.at(place.start()).toLocalDate().isAfter(lastDate));
    }

    /**
     * Warns of the recordings that this filter cannot judge.
     *
     * @param undated how many have no start time
     * @param unchecked how many have not yet been checked for wear
     */
    public List<String> warnings(long undated, long unchecked) {
        List<String> warnings = new ArrayList<>();
        if (needsClock() && undated > 0) {
            warnings.add("Recordings with no start time are left out by a filter of date or time: " + undated
                    + ". Give each its startTime.");
        }
        if (worn && unchecked > 0) {
            warnings.add("Recordings that are still being checked for wear count as worn: " + unchecked
                    + ". Ask again later.");
        }
        return warnings;
    }
}
