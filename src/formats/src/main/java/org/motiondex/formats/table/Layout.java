package org.motiondex.formats.table;

import static java.util.Objects.requireNonNullElse;

import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.motiondex.formats.draft.Clock;
import org.motiondex.formats.input.DeviceFile;
import org.motiondex.formats.input.Hints;
import org.motiondex.formats.input.UnreadableException;
import org.motiondex.formats.naming.Heading;
import org.motiondex.formats.text.DateTimes;

/**
 * The titles, units, rate and start of a table. They are first taken from its {@link TableHead}, then amended by a vendor's
 * {@link Dialect}, and last overridden by the caller's parameters.
 */
public final class Layout {
    private TableHead head;
    private final Hints hints;
    private final List<String> titles;
    private final Map<String, String> units = new HashMap<>();
    private final Map<Integer, Double> columnRates = new HashMap<>();
    private final DeviceFile file;
    private final List<String> warnings = new ArrayList<>();
    private String node = "";
    private boolean synchronised;
    private double rate;
    private @Nullable LocalDateTime start;
    private boolean startIsZero;
    private @Nullable ZoneId zone;
    private @Nullable Boolean dayFirst;
    private boolean sleeps;
    private boolean startInUtc;
    private boolean accompanies;

    Layout(TableHead head, DeviceFile file) {
        this.head = head;
        hints = file.hints();
        this.file = file;
        titles = new ArrayList<>(head.titles());
        dayFirst = hints.dayFirst();
        rate = StatedRate.of(head);
        // Take only a date with the year first. Any other may be ambiguous, which would refuse the file.
        head.find("^\\W*start(?:[ _]?(?:date|time)){0,2}[\\s:=,;\"]+((?:19|20)\\d\\d[^,;\"\\t]+)")
                .map(DateTimes::separated)
                .ifPresent(this::start);
    }

    /** Says that the first rows are a header, though they are numbers. */
    public void dropRows(int count) {
        head = head.withoutRows(count);
    }

    /** Marks the table to be read with the rest of its archive, even if it has no motion sensor. */
    public void accompanies() {
        accompanies = true;
    }

    boolean isAccompanying() {
        return accompanies;
    }

    /** The stated rate in hertz, or NaN. */
    public double rate() {
        return rate;
    }

    public TableHead head() {
        return head;
    }

    public String fileName() {
        return hints.name();
    }

    public Hints hints() {
        return hints;
    }

    /** One for each column. A dialect may rewrite them in any usual spelling; {@code -} skips a column. */
    public List<String> titles() {
        return titles;
    }

    /** Names the columns of a table that does not. Columns past the last title are skipped. */
    public void titles(String... names) {
        titles.clear();
        IntStream.range(0, head.width()).forEach(c -> titles.add(c < names.length ? names[c] : "-"));
    }

    /** Rewrites each title that the pattern matches whole, in any letter case. */
    public void rename(String regex, String replacement) {
        Pattern pattern = Pattern.compile("^(?:" + regex + ")$", Pattern.CASE_INSENSITIVE);
        titles.replaceAll(title -> pattern.matcher(title).replaceFirst(replacement));
    }

    public boolean has(String titleRegex) {
        return titles.stream()
                .anyMatch(Pattern.compile(titleRegex, Pattern.CASE_INSENSITIVE).asMatchPredicate());
    }

    /** The vendor's unit for a sensor whose titles give none. */
    public void unit(String sensorKind, String unit) {
        units.put(sensorKind, unit);
    }

    /** The node of the columns whose titles name none. */
    public void node(String name) {
        node = name;
    }

    /** The median magnitude of the vectors in the columns whose titles match. */
    public double length(String titleRegex) {
        return head.length(IntStream.range(0, titles.size())
                .filter(c -> titles.get(c).matches(titleRegex))
                .toArray());
    }

    /** The first group of a pattern in a file that was packed with this one. */
    public Optional<String> neighbour(String nameRegex, String regex) {
        return neighbour(nameRegex)
                .flatMap(text -> Pattern.compile(regex).matcher(text).results().findFirst())
                .map(found -> found.group(Math.min(1, found.groupCount())));
    }

    /** The text of a file that was packed or sent with this one. */
    public Optional<String> neighbour(String nameRegex) {
        return file.neighbour(nameRegex);
    }

    public boolean isNamedByCaller() {
        return !hints.columns().isEmpty();
    }

    /**
     * Refuses the file unless the caller named its columns. For use when neither the titles nor the file's name give
     * the sensor.
     */
    public void requireSensorFromCaller() {
        if (!isNamedByCaller()) {
            throw UnreadableException.at(
                    head.preamble().size(),
                    1,
                    "the columns x, y and z name no sensor. Give the file's original name with the name parameter, or name them with the columns and units parameters.");
        }
    }

    public void warn(String warning) {
        warnings.add(warning);
    }

    List<String> warnings() {
        return warnings;
    }

    /** Says that the stamps are on a clock that the other nodes' files share. */
    public void synchronised() {
        synchronised = true;
    }

    public void rate(double hertz) {
        rate = hertz;
    }

    /** The rate of one column, in a table whose columns run at different rates. */
    public void rate(int column, double hertz) {
        columnRates.put(column, hertz);
    }

    double rateOf(int column) {
        return columnRates.getOrDefault(column, rate);
    }

    /** The time of the first row, in any form that a time column may have. */
    public void start(String dateAndTime) {
        DateTimes parser = new DateTimes(dayFirst);
        start = parser.dateTime(dateAndTime);
        zone = parser.offset() == null ? zone : parser.offset();
    }

    /** The time of the first row, for a device that keeps UTC and does not know its zone. */
    public void startInUtc(LocalDateTime time) {
        start = time;
        startInUtc = true;
    }

    /** The time at which the table's elapsed time is zero. */
    public void zeroAt(String dateAndTime) {
        start(dateAndTime);
        startIsZero = true;
    }

    /** A zone or an offset that the file names. One that is not valid stays unknown. */
    public void zone(String name) {
        try {
            zone = ZoneId.of(name);
        } catch (DateTimeException e) {
            warn("The zone " + UnreadableException.quote(name) + " is unknown, and was left out.");
        }
    }

    /** The order of day and month, unless the caller gave it. */
    public void dayFirst(boolean first) {
        dayFirst = requireNonNullElse(hints.dayFirst(), first);
    }

    @Nullable
    Boolean dayFirst() {
        return dayFirst;
    }

    /** Says that the device repeats its last sample while it sleeps. */
    public void sleepsWhenIdle() {
        sleeps = true;
    }

    boolean sleeps() {
        return sleeps;
    }

    /** Gives a clock the start and zone of the preamble, unless its own stamps had them. */
    void date(Clock clock) {
        if (clock.origin() == null && start != null) {
            clock.utc(startInUtc);
            if (startIsZero) {
                clock.zeroAt(start);
            } else {
                clock.firstStampAt(start);
            }
        }
        clock.zone(clock.zone() == null ? zone : clock.zone()).synchronised(synchronised);
    }

    /** Puts the caller's names in place of the titles. A column keeps its unit when its new name has none. */
    void applyColumns() {
        List<String> given = hints.columns();
        if (given.isEmpty() && titles.isEmpty()) {
            throw UnreadableException.at(
                    head.preamble().size() + 1L,
                    1,
                    "the table has no header, so its " + head.width()
                            + " columns have no names. Name them with the columns parameter, as in columns=time,acc.x,acc.y,acc.z, and give the units; without a time column, give the rate too.");
        }
        if (!given.isEmpty() && given.size() != head.width()) {
            throw UnreadableException.at(
                    head.preamble().size() + 1L,
                    Math.min(given.size(), head.width()) + 1,
                    "the table has " + head.width() + " columns, but the columns parameter names " + given.size()
                            + ". Name each one, with - for one to skip.");
        }
        for (int c = 0; c < given.size(); c++) {
            String unit =
                    c < titles.size() && Heading.parse(given.get(c)).unit().isEmpty()
                            ? Heading.parse(titles.get(c)).unit()
                            : "";
            String title = unit.isEmpty() ? given.get(c) : given.get(c) + " [" + unit + "]";
            if (c < titles.size()) {
                titles.set(c, title);
            } else {
                titles.add(title);
            }
        }
    }

    /** A channel's heading, with the node and the unit that the vendor's titles leave out. */
    Heading complete(Heading heading) {
        Heading named = heading.node().isEmpty() ? heading.withNode(node) : heading;
        return named.unit().isEmpty() ? named.withUnit(units.getOrDefault(named.sensor(), "")) : named;
    }
}
