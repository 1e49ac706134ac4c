package org.motiondex.server.recording;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.motiondex.formats.timing.Start;
import org.motiondex.server.web.Requests;

/**
 * When a recording starts.
 *
 * @param time ISO 8601, without an offset when only the wall clock is known; null when nothing is
 * @param zone null when it is unknown
 */
public record StartTime(@Nullable String time, @Nullable String zone) {
    public static StartTime of(Start start) {
        ZoneId zone = start.zone();
        return new StartTime(start.iso(), zone == null ? null : zone.getId());
    }

    /** A start that the caller gives. One without an offset is in the zone, when that is known. */
    public static StartTime parse(@Nullable String given, @Nullable String zone) {
        Instant instant = Requests.instant("startTime", given);
        if (given == null || instant == null) {
            return new StartTime(null, zone);
        }
        String text = given.strip().replace(' ', '+');
        if (text.matches(".*T.*[-+Zz].*")) {
            ZoneOffset offset = OffsetDateTime.parse(text).getOffset();
            ZoneId known = zone != null ? ZoneId.of(zone) : offset;
            return of(new Start(LocalDateTime.ofInstant(instant, known), known, false, 0));
        }
        return of(new Start(
                LocalDateTime.ofInstant(instant, ZoneOffset.UTC), zone == null ? null : ZoneId.of(zone), false, 0));
    }

    /** For filters, in which an unknown zone counts as UTC. */
    public @Nullable OffsetDateTime instant() {
        Instant instant = Requests.instant("startTime", time);
        return instant == null ? null : instant.atOffset(ZoneOffset.UTC);
    }

    /** The local date some seconds after the start, when it is known. */
    public Optional<LocalDate> dateAt(double seconds) {
        return Optional.ofNullable(time)
                .map(text -> LocalDateTime.parse(text, DateTimeFormatter.ISO_DATE_TIME)
                        .plusSeconds((long) seconds)
                        .toLocalDate());
    }
}
