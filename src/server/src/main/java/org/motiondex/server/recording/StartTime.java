package org.motiondex.server.recording;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.motiondex.formats.input.Hints;
import org.motiondex.formats.reading.Start;
import org.motiondex.mining.activity.LocalClock;
import org.motiondex.server.service.Checks;

/**
 * When a recording starts.
 *
 * @param time ISO 8601, without an offset when only the wall clock is known; null when the start is unknown
 * @param zone null when it is unknown
 */
public record StartTime(@Nullable String time, @Nullable String zone) {
    public static StartTime of(Start start) {
        ZoneId zone = start.zone();
        return new StartTime(start.iso(), zone == null ? null : zone.getId());
    }

    /** A start that the caller gives. One without an offset is in the zone, when that is known. */
    public static StartTime parse(@Nullable String given, @Nullable String zone) {
        Instant instant = Checks.instant("startTime", given);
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

    /**
     * The start in UTC, for filters. An unknown zone counts as UTC. It is null when the start is unknown or its year is
     * outside 1 to 9999.
     */
    @Nullable
    OffsetDateTime instant() {
        LocalClock clock = LocalClock.of(time, null);
        OffsetDateTime utc =
                clock == null ? null : clock.start().toOffsetDateTime().withOffsetSameInstant(ZoneOffset.UTC);
        return utc == null || utc.getYear() < 1 || utc.getYear() > 9999 ? null : utc;
    }

    /** The same moment in another zone, or the same wall-clock time when no offset is known. */
    public StartTime in(@Nullable String otherZone) {
        if (otherZone == null) {
            return new StartTime(time, null);
        }
        String id =
                requireNonNull(Hints.parse(Map.of("zone", otherZone)).zone()).getId();
        LocalClock clock = LocalClock.of(time, id);
        return new StartTime(clock == null ? null : DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(clock.start()), id);
    }

    /** Null when the start is unknown. */
    public @Nullable LocalClock clock() {
        return LocalClock.of(time, zone);
    }
}
