package org.motiondex.mining.activity;

import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.time.temporal.TemporalAccessor;
import org.jspecify.annotations.Nullable;

/**
 * Converts seconds from a recording's start into local time.
 *
 * @param start in the recording's zone, or at its fixed offset; in UTC when only the wall clock is known
 * @param zoned false when only the wall clock is known
 */
public record LocalClock(ZonedDateTime start, boolean zoned) {
    /** Takes a start in ISO 8601, with or without an offset, and a zone's id. Gives null for an unknown start. */
    public static @Nullable LocalClock of(@Nullable String start, @Nullable String zone) {
        if (start == null) {
            return null;
        }
        TemporalAccessor parsed =
                DateTimeFormatter.ISO_DATE_TIME.parseBest(start, ZonedDateTime::from, LocalDateTime::from);
        if (parsed instanceof ZonedDateTime moment) {
            return new LocalClock(zone == null ? moment : moment.withZoneSameInstant(ZoneId.of(zone)), true);
        }
        return new LocalClock(
                LocalDateTime.from(parsed).atZone(zone == null ? ZoneOffset.UTC : ZoneId.of(zone)), zone != null);
    }

    public ZonedDateTime at(double seconds) {
        return start.plus(Math.round(seconds * 1e6), ChronoUnit.MICROS);
    }

    /** In ISO 8601 to the millisecond, with the offset that holds then, if any is known. */
    private String iso(double seconds) {
        return (zoned ? DateTimeFormatter.ISO_OFFSET_DATE_TIME : DateTimeFormatter.ISO_LOCAL_DATE_TIME)
                .format(at(seconds + 5e-4).truncatedTo(ChronoUnit.MILLIS));
    }

    /** The same as {@link #iso(double)} for a recording whose start may be unknown. */
    public static @Nullable String timeAt(@Nullable LocalClock clock, double seconds) {
        return clock == null ? null : clock.iso(seconds);
    }

    double epochSeconds() {
        return start.toEpochSecond() + start.getNano() / 1e9;
    }
}
