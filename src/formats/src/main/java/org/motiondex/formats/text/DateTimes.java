package org.motiondex.formats.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.motiondex.formats.input.UnreadableException;

/**
 * Reads the dates and times of one column, as seconds since the first date's midnight. It takes year-month-day, day
 * and month in either order, a time alone, any number of fraction digits, AM and PM, and offsets.
 */
public final class DateTimes {
    private static final double DAY = 86_400;
    private static final List<String> MONTHS =
            List.of("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec");
    private static final Pattern DATE = Pattern.compile(
            "(?:\\p{Alpha}{3,9},? (?=\\S+ \\S+ \\d{4}))?(\\d{1,4}|\\p{Alpha}{3,9})([-/. ])(\\d{1,2}|\\p{Alpha}{3,9}),?\\2(\\d{1,4})[T_ ,:-]*");
    private static final Pattern SUFFIX = Pattern.compile(
            "(?i)\\s*(?:([ap])\\.?m\\.?)?\\s*(z|utc|gmt)?\\s*(?:([-+])(\\d\\d?):?(\\d\\d)?)?(?: ?\\[[\\w/+-]+]|(?<=\\d) (?:\\([\\w /+-]+\\)|[a-z][\\w/]+))?");

    private static final Pattern COMPACT = Pattern.compile(
            "(20\\d\\d)(0[1-9]|1[0-2])([0-3]\\d)[T_ ]?([0-2]\\d)([0-5]\\d)([0-5]\\d)(?:(\\d{3})|[.,_](\\d+))?");

    private @Nullable Boolean dayFirst;
    private @Nullable LocalDate firstDate;
    private int @Nullable [] undecided;
    private String undecidedText = "";
    private @Nullable ZoneOffset firstOffset;
    private boolean hoursMissing;
    private boolean dated;

    private byte[] lastDate = new byte[0];
    private double lastDays;
    private byte[] lastSuffix = new byte[0];
    private int offsetSeconds;
    private int half = -1;
    private int at;

    /** Creates a parser. Pass null when the order of day and month is unknown, and must be inferred from the dates. */
    public DateTimes(@Nullable Boolean dayFirst) {
        this.dayFirst = dayFirst;
    }

    public static boolean isDate(String text) {
        return text.length() < 30
                && DATE.matcher(text).matches()
                && !Double.isNaN(new DateTimes(null).parse(text + " 0:00:00"));
    }

    public static boolean isTime(String text) {
        return text.length() < 80 && text.indexOf(':') > 0 && !Double.isNaN(new DateTimes(null).parse(text));
    }

    /** Puts the separators in a time such as 20240305140758020. Any other text stays as it is. */
    public static String separated(String text) {
        Matcher compact = COMPACT.matcher(text);
        return compact.matches() ? compact.replaceFirst("$1-$2-$3 $4:$5:$6.$7$8\\0") : text;
    }

    /** NaN when the text is no time. */
    public double parse(String text) {
        byte[] bytes = text.getBytes(UTF_8);
        return parse(bytes, 0, bytes.length);
    }

    public double parse(LineCells cells, int cell) {
        return cells.isEmpty(cell) ? Double.NaN : parse(cells.bytes(), cells.start(cell), cells.end(cell));
    }

    private double parse(byte[] bytes, int from, int to) {
        int colon = from;
        while (colon < to && bytes[colon] != ':') {
            colon++;
        }
        if (colon == to || colon == from) {
            return Double.NaN;
        }
        at = colon - (colon - from >= 2 && isDigit(bytes[colon - 2]) ? 2 : 1);
        if (!Arrays.equals(bytes, from, at, lastDate, 0, lastDate.length)) {
            double days = at == from ? Double.NaN : days(new String(bytes, from, at - from, ISO_8859_1));
            if (Double.isNaN(days)) {
                return Double.NaN;
            }
            lastDate = Arrays.copyOfRange(bytes, from, at);
            lastDays = days;
        }
        return lastDays * DAY + timeOfDay(bytes, to);
    }

    private double timeOfDay(byte[] bytes, int to) {
        int hours = digits(bytes, to, 2);
        at++;
        int minutes = digits(bytes, to, 2);
        boolean twoParts = at >= to || bytes[at] != ':';
        at += twoParts ? 0 : 1;
        int seconds = twoParts ? 0 : digits(bytes, to, 2);
        double fraction = fraction(bytes, to);
        if (!readSuffix(bytes, to) || Math.min(hours, Math.min(minutes, seconds)) < 0 || minutes > 59 || seconds > 60) {
            return Double.NaN;
        }
        if (twoParts && !dated && half < 0) {
            hoursMissing = true;
            return hours * 60 + minutes + fraction;
        }
        double shift = firstOffset == null ? 0 : offsetSeconds - firstOffset.getTotalSeconds();
        return (half < 0 ? hours : hours % 12 + 12 * half) * 3600.0 + minutes * 60 + seconds + fraction - shift;
    }

    private double fraction(byte[] bytes, int to) {
        if (at + 1 >= to || !isDigit(bytes[at + 1]) || ".,:_".indexOf(bytes[at]) < 0) {
            return 0;
        }
        // After a colon or an underscore come milliseconds, which some apps do not pad.
        boolean milliseconds = bytes[at] == ':' || bytes[at] == '_';
        double value = 0;
        double scale = 1;
        for (at++; at < to && isDigit(bytes[at]); at++) {
            if (scale < 1e12) {
                value = value * 10 + (bytes[at] - '0');
                scale *= 10;
            }
        }
        return value / (milliseconds ? Math.max(1000, scale) : scale);
    }

    private boolean readSuffix(byte[] bytes, int to) {
        int from = Math.min(at, to);
        if (Arrays.equals(bytes, from, to, lastSuffix, 0, lastSuffix.length)) {
            return true;
        }
        Matcher suffix = SUFFIX.matcher(
                Lines.decode(bytes, from, Math.min(to, from + 80)).replace('\u202f', ' '));
        if (!suffix.matches()) {
            return false;
        }
        half = suffix.group(1) == null ? -1 : suffix.group(1).equalsIgnoreCase("p") ? 1 : 0;
        if (suffix.group(2) != null || suffix.group(3) != null) {
            int size = suffix.group(3) == null
                    ? 0
                    : 3600 * Integer.parseInt(suffix.group(4))
                            + 60 * Integer.parseInt(requireNonNullElse(suffix.group(5), "0"));
            if (size > ZoneOffset.MAX.getTotalSeconds()) {
                return false;
            }
            offsetSeconds = "-".equals(suffix.group(3)) ? -size : size;
            firstOffset = firstOffset == null ? ZoneOffset.ofTotalSeconds(offsetSeconds) : firstOffset;
        }
        lastSuffix = Arrays.copyOfRange(bytes, from, to);
        return true;
    }

    private int digits(byte[] bytes, int to, int most) {
        int from = at;
        int value = 0;
        for (; at < to && at < from + most && isDigit(bytes[at]); at++) {
            value = value * 10 + bytes[at] - '0';
        }
        return at == from ? -1 : value;
    }

    private static boolean isDigit(byte b) {
        return b >= '0' && b <= '9';
    }

    /**
     * Returns the days since the first date, or NaN for an invalid date. The order of day and month stays undecided
     * only while all rows have had the same date, so until then the result is 0.
     */
    private double days(String text) {
        if (text.matches("\\d{1,3} days?,? ")) {
            dated = true;
            return Integer.parseInt(text.substring(0, text.indexOf(' ')));
        }
        Matcher date = DATE.matcher(text);
        if (text.length() > 40 || !date.matches()) {
            return Double.NaN;
        }
        int[] parts = {number(date.group(1)), number(date.group(3)), number(date.group(4))};
        dated = true;
        try {
            if (date.group(1).matches("\\d{4}")) {
                return since(LocalDate.of(parts[0], parts[1], parts[2]));
            }
            Boolean order = dayFirst != null ? dayFirst : evidentOrder(date, parts);
            if (order == null) {
                inOrder(parts, true);
                undecided = parts;
                undecidedText = text.replaceAll("\\D+$", "");
                return 0;
            }
            LocalDate day = inOrder(parts, order);
            firstDate = firstDate == null && undecided != null ? inOrder(undecided, order) : firstDate;
            dayFirst = order;
            return since(day);
        } catch (DateTimeException e) {
            return Double.NaN;
        }
    }

    private @Nullable Boolean evidentOrder(Matcher date, int[] parts) {
        if (Character.isLetter(date.group(1).charAt(0)) || parts[1] > 12) {
            return false;
        }
        if (Character.isLetter(date.group(3).charAt(0))
                || parts[0] > 12
                || date.group(2).equals(".")) {
            return true;
        }
        if (undecided != null && !Arrays.equals(undecided, parts)) {
            // The part that changes from one row to the next is the day.
            return parts[0] != undecided[0];
        }
        return null;
    }

    private static LocalDate inOrder(int[] parts, boolean dayFirst) {
        // Years of two digits run from 1985 to 2084, as in an EDF header.
        int year = parts[2] >= 100 ? parts[2] : parts[2] + (parts[2] < 85 ? 2000 : 1900);
        return LocalDate.of(year, parts[dayFirst ? 1 : 0], parts[dayFirst ? 0 : 1]);
    }

    private double since(LocalDate date) {
        firstDate = firstDate == null ? date : firstDate;
        return (double) ChronoUnit.DAYS.between(firstDate, date);
    }

    private static int number(String part) {
        return Character.isDigit(part.charAt(0))
                ? Integer.parseInt(part)
                : MONTHS.indexOf(part.substring(0, 3).toLowerCase(Locale.ROOT)) + 1;
    }

    /**
     * The midnight that times count from, or null when they have no date. Refuses the file when the order of day and
     * month is still ambiguous.
     */
    public @Nullable LocalDateTime origin() {
        if (firstDate == null && undecided != null) {
            if (undecided[0] != undecided[1]) {
                throw new UnreadableException(
                        "The date " + undecidedText
                                + " is ambiguous: it may have the day or the month first. Say which with the parameter dateOrder=dmy or dateOrder=mdy.");
            }
            firstDate = inOrder(undecided, true);
        }
        return firstDate == null ? null : firstDate.atStartOfDay();
    }

    /** The first UTC offset that was read, or null. Times with another offset are converted to it. */
    public @Nullable ZoneOffset offset() {
        return firstOffset;
    }

    /** The period in seconds at which dateless times wrap around: a day, or an hour for mm:ss. Zero with dates. */
    public double period() {
        return dated ? 0 : hoursMissing ? 3600 : DAY;
    }

    /** One whole date and time, or null when the text is none. */
    public @Nullable LocalDateTime dateTime(String text) {
        double seconds = parse(text.strip());
        LocalDateTime origin = Double.isNaN(seconds) ? null : origin();
        return origin == null ? null : origin.plus(Math.round(seconds * 1e6), ChronoUnit.MICROS);
    }
}
