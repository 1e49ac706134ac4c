package org.motiondex.mining.activity;

import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.motiondex.mining.signal.Interval;

/**
 * Adds up one subject's recordings by local time. Where several are worn at once, only one of them counts, so nothing
 * is counted twice: first one with matches, then the one with the best {@link Gait#rank}, then the lowest number.
 */
public final class Diary {
    /**
     * A quarter of an hour, in seconds. Every time zone's offset is a multiple of it, so no quarter lies in two
     * periods.
     */
    private static final int QUARTER = 900;

    private final Length length;
    private final boolean onePerson;
    private final TimeSet recorded = new TimeSet();
    private final TimeSet worn = new TimeSet();
    private final SortedMap<Long, Period> periods = new TreeMap<>();

    /** The length of a period. */
    public enum Length {
        DAY,
        HOUR,
        QUARTER_HOUR
    }

    /**
     * One recording.
     *
     * @param clock null when its start is unknown
     * @param matches the places of each label's template
     */
    public record Source(
            int number, @Nullable LocalClock clock, ActivitySummary summary, Map<String, List<Interval>> matches) {
        /** The order in which recordings get the time that they share. */
        private static final Comparator<Source> BEST_FIRST = Comparator.comparing(
                        (Source source) -> source.matches.values().stream().allMatch(List::isEmpty))
                .thenComparingInt(source -> source.summary.rank())
                .thenComparingInt(Source::number);
    }

    private Diary(Length length, boolean onePerson) {
        this.length = length;
        this.onePerson = onePerson;
    }

    /**
     * The periods in which anything was recorded, in order. Recordings without a start time are added up in one last
     * period.
     *
     * @param onePerson false for recordings whose subjects are unknown, which all count in full
     */
    public static List<Period> of(List<Source> sources, Length length, boolean onePerson) {
        // A recording whose start has no zone is taken to be in the zone of the first recording that has one.
        ZoneId zone = sources.stream()
                .flatMap(source -> Stream.ofNullable(source.clock))
                .filter(LocalClock::zoned)
                .map(clock -> clock.start().getZone())
                .findFirst()
                .orElse(ZoneOffset.UTC);
        Diary diary = new Diary(length, onePerson);
        sources.stream().sorted(Source.BEST_FIRST).forEach(source -> diary.new Entry(source, zone).add());
        return List.copyOf(diary.periods.values());
    }

    /**
     * Adds one recording to the diary. Its times are seconds from the recording's start, whereas the diary's sets of
     * recorded and worn time hold seconds since the Unix epoch.
     */
    private final class Entry {
        private final Source source;
        private final @Nullable LocalClock clock;
        private final double epoch;
        private final Map<Long, Period> byQuarter = new HashMap<>();

        /** The worn time that no earlier recording has. */
        private final TimeSet own = new TimeSet();

        Entry(Source source, ZoneId zone) {
            this.source = source;
            LocalClock given = source.clock;
            clock = given == null || given.zoned()
                    ? given
                    : new LocalClock(
                            given.start()
                                    .withZoneSameLocal(given.start()
                                            .withZoneSameLocal(zone)
                                            .getOffset()),
                            false);
            epoch = clock == null ? 0 : clock.epochSeconds();
        }

        void add() {
            ActivitySummary summary = source.summary;
            for (Interval run : summary.covered()) {
                spread(claimed(run, recorded), (period, seconds) -> period.recordedSeconds += seconds);
            }
            for (Interval run : summary.worn()) {
                claimed(run, worn)
                        .forEach(part -> spread(own.add(part), (period, seconds) -> period.wornSeconds += seconds));
            }
            for (int minute = 0; minute < summary.enmo().length; minute++) {
                double enmo = summary.enmo()[minute];
                spread(
                        Double.isNaN(enmo) ? List.of() : own.within(new Interval(60.0 * minute, 60.0 * (minute + 1))),
                        (period, seconds) -> {
                            period.enmoSum += enmo * seconds;
                            period.enmoSeconds += seconds;
                        });
            }
            for (Bout bout : summary.bouts()) {
                spread(own.within(bout.interval()), (period, seconds) -> period.walkingSeconds += seconds);
                Arrays.stream(bout.contacts()).filter(own::contains).forEach(time -> at(time).steps++);
            }
            source.matches.forEach((label, places) -> places.forEach(place -> add(label, place)));
        }

        private void add(String label, Interval match) {
            spread(
                    own.within(match),
                    (period, seconds) ->
                            period.labels.merge(label, new Period.Amount(0, seconds), Period.Amount::plus));
            if (own.contains(match.middle())) {
                at(match.middle()).labels.merge(label, new Period.Amount(1, 0), Period.Amount::plus);
            }
        }

        /** Adds an interval to one of the diary's sets, and returns the parts that were new there. */
        private List<Interval> claimed(Interval interval, TimeSet set) {
            return clock == null || !onePerson
                    ? List.of(interval)
                    : set.add(new Interval(interval.start() + epoch, interval.end() + epoch)).stream()
                            .map(part -> new Interval(part.start() - epoch, part.end() - epoch))
                            .toList();
        }

        /** Splits intervals at the quarter hours, and passes each part's period and seconds to the consumer. */
        private void spread(List<Interval> intervals, ObjDoubleConsumer<Period> add) {
            for (Interval interval : intervals) {
                for (long quarter = quarter(interval.start()); quarter <= quarter(interval.end()); quarter++) {
                    Interval part =
                            interval.within(new Interval(quarter * QUARTER - epoch, (quarter + 1) * QUARTER - epoch));
                    if (part.length() > 1e-4) {
                        add.accept(period(quarter, part.start()), part.length());
                    }
                }
            }
        }

        private long quarter(double time) {
            return (long) Math.floor((epoch + time) / QUARTER);
        }

        private Period at(double time) {
            return period(quarter(time), time);
        }

        private Period period(long quarter, double time) {
            return byQuarter.computeIfAbsent(quarter, key -> {
                Period.Place place = new Period.Place(source.number, time);
                if (clock == null) {
                    return periods.computeIfAbsent(Long.MAX_VALUE, last -> new Period(null, place));
                }
                ZonedDateTime local = Instant.ofEpochSecond(quarter * QUARTER)
                        .atZone(clock.start().getZone());
                ZonedDateTime start = switch (length) {
                    case DAY -> local.toLocalDate().atStartOfDay(local.getZone());
                    case HOUR -> local.truncatedTo(ChronoUnit.HOURS);
                    case QUARTER_HOUR -> local;
                };
                // Hours and quarters are keyed by instant, so the hour that repeats when summer time ends gives two
                // periods. Days are keyed by date, so one date is one period across zones.
                return periods.computeIfAbsent(
                        length == Length.DAY ? start.toLocalDate().toEpochDay() : start.toEpochSecond(),
                        order -> new Period(new LocalClock(start, clock.zoned()), place));
            });
        }
    }
}
