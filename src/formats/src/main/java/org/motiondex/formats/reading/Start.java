package org.motiondex.formats.reading;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;
import org.motiondex.formats.draft.Clock;
import org.motiondex.formats.draft.Feed;
import org.motiondex.formats.input.UnreadableException;

/**
 * When a feed begins.
 *
 * @param local its wall-clock time, or null when only its own clock is known
 * @param zone null when it is unknown
 * @param utc whether the local time is in UTC only because the stamps are, while the device's zone is unknown
 * @param elapsed seconds on its own clock
 */
public record Start(@Nullable LocalDateTime local, @Nullable ZoneId zone, boolean utc, double elapsed) {
    private static final LocalDateTime UNIX_EPOCH = LocalDateTime.of(1970, 1, 1, 0, 0);
    private static final LocalDateTime SPREADSHEET_EPOCH = LocalDateTime.of(1899, 12, 30, 0, 0);

    static Start of(Feed feed, double firstStamp, double tick) {
        Clock clock = feed.clock();
        double seconds = firstStamp * tick;
        ZoneId given = feed.hints().zone();
        ZoneId zone = given != null ? given : clock.zone();
        LocalDateTime origin = clock.origin();
        if (TickInference.isSpreadsheetDay(tick) && origin == null) {
            return new Start(
                    plus(SPREADSHEET_EPOCH, TickInference.spreadsheetDays(firstStamp) * tick), zone, false, seconds);
        }
        if (TickInference.isDotNet(firstStamp, tick) && origin == null) {
            return new Start(
                    plus(UNIX_EPOCH, seconds - TickInference.DOT_NET_SECONDS_BEFORE_1970), zone, false, seconds);
        }
        boolean unix = clock.kind() == Clock.Kind.ELAPSED
                && TickInference.isUnix(seconds)
                && (origin == null || clock.originAtFirstStamp());
        if (unix || (origin != null && clock.utc())) {
            LocalDateTime utc = unix || origin == null
                    ? plus(UNIX_EPOCH, seconds)
                    : plus(origin, clock.originAtFirstStamp() ? 0 : seconds);
            return zone == null
                    ? new Start(utc, null, true, seconds)
                    : new Start(LocalDateTime.ofInstant(utc.toInstant(ZoneOffset.UTC), zone), zone, false, seconds);
        }
        if (origin == null) {
            return new Start(null, zone, false, seconds);
        }
        return new Start(clock.originAtFirstStamp() ? origin : plus(origin, seconds), zone, false, seconds);
    }

    private static LocalDateTime plus(LocalDateTime time, double seconds) {
        if (Math.abs(seconds) > 1e10) {
            throw new UnreadableException(
                    "The time stamps lie centuries from now. Check the time column and its unit, as in units=time:ms.");
        }
        return time.plus(Math.round(seconds * 1e6), ChronoUnit.MICROS);
    }

    /** The start as an absolute time, or null when it is unknown. */
    public @Nullable Instant instant() {
        if (local == null || (zone == null && !utc)) {
            return null;
        }
        return local.atZone(zone == null ? ZoneOffset.UTC : zone).toInstant();
    }

    /**
     * Seconds from another start to this one: by absolute time if both have it, else by wall-clock time, else by
     * elapsed time.
     */
    double since(Start other) {
        Instant mine = instant();
        Instant theirs = other.instant();
        if (mine != null && theirs != null) {
            return ChronoUnit.MICROS.between(theirs, mine) / 1e6;
        }
        return local != null && other.local != null
                ? ChronoUnit.MICROS.between(other.local, local) / 1e6
                : elapsed - other.elapsed;
    }

    /**
     * The kind of start: 2 for an absolute time, 1 for a wall-clock time, 0 for elapsed time only. Starts of one kind
     * can be compared.
     */
    int sort() {
        return instant() != null ? 2 : local != null ? 1 : 0;
    }

    /** The start in ISO 8601, without an offset when only the wall-clock time is known. Null when it has no date. */
    public @Nullable String iso() {
        return local == null
                ? null
                : zone != null
                        ? DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(local.atZone(zone))
                        : DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(local) + (utc ? "Z" : "");
    }
}
