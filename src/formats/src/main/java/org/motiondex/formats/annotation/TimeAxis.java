package org.motiondex.formats.annotation;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Set;
import java.util.function.DoublePredicate;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.motiondex.formats.input.UnreadableException;
import org.motiondex.formats.naming.Units;
import org.motiondex.formats.text.DateTimes;
import org.motiondex.formats.text.Numbers;
import org.motiondex.mining.signal.Interval;

/** Turns a file's times into seconds from a recording's first sample: numbers, Unix times, dates and times of day. */
final class TimeAxis {
    private static final double DAY = 86_400;

    // Roughly the starts of these years, in Unix seconds. A number between them is taken for Unix time.
    private static final double YEAR_1995 = 7.9e8;
    private static final double YEAR_2100 = 4.1e9;
    private static final Pattern DATELESS =
            Pattern.compile("(\\d{1,3}):(\\d\\d)(?::(\\d\\d))?(?:[.,](\\d{1,9}))?(?: ?([AaPp])[Mm])?");

    private final AnnotatedRecording recording;
    private final ImportOptions options;
    private final Set<String> warnings;
    private final DateTimes dates;
    private final boolean timesOfDay;

    TimeAxis(List<Annotation> annotations, AnnotatedRecording recording, ImportOptions options, Set<String> warnings) {
        this.recording = recording;
        this.options = options;
        this.warnings = warnings;
        List<String> texts = annotations.stream()
                .flatMap(annotation -> Stream.of(annotation.start(), annotation.end()))
                .filter(time -> !time.isDuration())
                .map(Annotation.Time::text)
                .toList();
        dates = new DateTimes(options.hints().dayFirst());
        // Any of the dates may show whether the day or the month comes first.
        texts.stream().filter(DATELESS.asMatchPredicate().negate()).forEach(dates::parse);
        timesOfDay =
                areTimesOfDay(texts.stream().filter(DATELESS.asMatchPredicate()).toList());
    }

    Interval interval(Annotation annotation) {
        double start = seconds(annotation.start(), annotation) + options.offset();
        double end = seconds(annotation.end(), annotation);
        if (annotation.end().hasDateOfStart() && end + options.offset() < start) {
            end = sinceStart(
                    requireNonNull(dates.dateTime(annotation.end().text())).plusDays(1), dates.offset());
        }
        return new Interval(start, annotation.end().isDuration() ? start + end : end + options.offset());
    }

    private double seconds(Annotation.Time time, Annotation annotation) {
        String text = time.text();
        double number = Numbers.of(text);
        if (Double.isFinite(number)) {
            return ofNumber(number, time);
        }
        if (DATELESS.matcher(text).matches()) {
            if (timesOfDay && !time.isDuration()) {
                return sinceStartOfClock(text);
            }
            if (options.times().isEmpty() && text.matches("\\d+:\\d\\d")) {
                warnings.add(
                        "Times of two parts were taken as minutes and seconds. If they are times of day, say so with times=clock.");
            }
            return elapsed(text, false);
        }
        LocalDateTime local = time.isDuration() ? null : dates.dateTime(text);
        if (local == null) {
            throw new UnreadableException("At " + annotation.place() + ": " + UnreadableException.quote(text)
                    + " is no time. Give seconds, or a date and time such as 2024-05-17 09:30:00.25.");
        }
        return sinceStart(local, dates.offset());
    }

    private double ofNumber(double number, Annotation.Time time) {
        double given = options.times().equals("samples")
                        || (options.times().isEmpty() && time.unit() == Annotation.Time.SAMPLES)
                ? 1 / recording.rateHz()
                : Units.factor(options.times(), "s").orElse(Double.NaN);
        double unit = Double.isNaN(given) && time.unit() > 0 ? time.unit() : given;
        for (double tick : Double.isNaN(unit) ? new double[] {1, 1e-3, 1e-6, 1e-9} : new double[] {unit}) {
            // Elapsed microseconds can be as large as Unix seconds, so try only the given unit if there is one. An
            // offset that subtracts a Unix time means that the caller does the conversion.
            if (!time.isDuration()
                    && number * tick > YEAR_1995
                    && number * tick < YEAR_2100
                    && options.offset() > -YEAR_1995) {
                return sinceStart(
                        LocalDateTime.of(1970, 1, 1, 0, 0).plus(Math.round(number * tick * 1e6), ChronoUnit.MICROS),
                        ZoneOffset.UTC);
            }
        }
        return number * (Double.isNaN(unit) ? 1 : unit);
    }

    /**
     * Seconds from the recording's start. A time without a UTC offset is in the zone parameter's zone, or else in the
     * recording's.
     */
    private double sinceStart(LocalDateTime time, @Nullable ZoneOffset offset) {
        ZonedDateTime start = start();
        if (offset != null && !isStartZoned() && options.hints().zone() == null) {
            warnings.add(
                    "The recording's zone is unknown, so its clock was taken to be the same as the file's. If it is not, give the zone parameter.");
            return Duration.between(start.toLocalDateTime(), time).toMillis() / 1e3;
        }
        if (offset == null && isStartZoned() && options.hints().zone() == null && recording.zone() == null) {
            warnings.add(
                    "The labels' times name no zone, and the recording's is unknown, so they were taken as UTC. If they are local, give the zone parameter.");
        }
        return between(start, time.atZone(offset != null ? offset : start.getZone()));
    }

    private static double between(ZonedDateTime start, ZonedDateTime time) {
        Duration since = Duration.between(start, time);
        return since.getSeconds() + since.getNano() / 1e9;
    }

    private boolean isStartZoned() {
        return requireNonNullElse(recording.start(), "").matches(".*T.*[-+Z].*");
    }

    private ZonedDateTime start() {
        String text = recording.start();
        if (text == null) {
            throw new UnreadableException(
                    "The labels have clock times, but the recording has no start time. Set its startTime, and send the file again.");
        }
        ZoneId zone = options.hints().zone() != null ? options.hints().zone() : recording.zone();
        if (!isStartZoned()) {
            return LocalDateTime.parse(text).atZone(requireNonNullElse(zone, ZoneOffset.UTC));
        }
        return zone == null
                ? ZonedDateTime.parse(text)
                : ZonedDateTime.parse(text).withZoneSameInstant(zone);
    }

    /**
     * Decides whether times such as 0:09:30 are times of day or elapsed times, by which puts more of them inside the
     * recording. As a rule of thumb, a minute outside still counts. Refuses the file when most fit both ways.
     */
    private boolean areTimesOfDay(List<String> texts) {
        if (texts.isEmpty() || !options.times().isEmpty()) {
            return options.times().equals("clock");
        }
        if (texts.stream().anyMatch(text -> text.matches(".*[Mm]"))) {
            return true;
        }
        DoublePredicate fits =
                seconds -> seconds + options.offset() > -60 && seconds + options.offset() < recording.seconds() + 60;
        long asElapsed =
                texts.stream().filter(text -> fits.test(elapsed(text, false))).count();
        long asClock = recording.start() == null
                ? 0
                : texts.stream()
                        .filter(text -> fits.test(sinceStartOfDay(text)))
                        .count();
        boolean differ = asClock > 0
                && texts.stream().anyMatch(text -> Math.abs(sinceStartOfDay(text) - elapsed(text, false)) > 1e-6);
        if (differ && 2 * Math.min(asClock, asElapsed) > texts.size()) {
            throw new UnreadableException(
                    "A time such as " + UnreadableException.quote(texts.get(0))
                            + " may be the time of day or the time since the start. Say which with times=clock or times=elapsed.");
        }
        return asClock > asElapsed || (asElapsed == 0 && recording.start() == null);
    }

    private double sinceStartOfClock(String text) {
        if (recording.seconds() > DAY) {
            throw new UnreadableException(
                    "The labels have times of day but no dates, and the recording lasts over a day. Add the dates.");
        }
        return sinceStart(dated(text), null);
    }

    private double sinceStartOfDay(String text) {
        return between(start(), dated(text).atZone(start().getZone()));
    }

    /** A time of day on the day that puts it nearest to the recording's middle. */
    private LocalDateTime dated(String text) {
        ZonedDateTime start = start();
        LocalDateTime time =
                start.toLocalDate().atStartOfDay().plus(Math.round(1e6 * elapsed(text, true)), ChronoUnit.MICROS);
        long days = Math.round((recording.seconds() / 2 - between(start, time.atZone(start.getZone()))) / DAY);
        return time.plusDays(days);
    }

    /** Parses a dateless time into seconds. Two parts are hh:mm in a time of day, and otherwise mm:ss. */
    private static double elapsed(String text, boolean ofDay) {
        MatchResult parts = DATELESS.matcher(text).results().findFirst().orElseThrow();
        int first = Integer.parseInt(parts.group(1));
        if (parts.group(5) != null) {
            first = first % 12 + (parts.group(5).matches("[Pp]") ? 12 : 0);
        }
        double two = 60.0 * first + Integer.parseInt(parts.group(2));
        double whole = parts.group(3) != null ? 60 * two + Integer.parseInt(parts.group(3)) : ofDay ? 60 * two : two;
        return whole + Double.parseDouble("0." + requireNonNullElse(parts.group(4), "0"));
    }
}
