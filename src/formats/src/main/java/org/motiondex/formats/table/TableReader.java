package org.motiondex.formats.table;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.motiondex.formats.draft.Draft;
import org.motiondex.formats.input.DeviceFile;
import org.motiondex.formats.input.UnreadableException;
import org.motiondex.formats.naming.Heading;
import org.motiondex.formats.naming.Units;
import org.motiondex.formats.text.LineCells;
import org.motiondex.formats.text.Lines;
import org.motiondex.formats.text.Numbers;

/** Streams the rows of a delimited table into a draft. */
public final class TableReader {
    private final Layout layout;
    private final Draft draft;
    private final Columns columns;
    private final LineCells cells;
    private final Numbers numbers = new Numbers();
    private final BadRowPolicy faults;
    private final Set<String> preamble;
    private final int[] channels;
    private final int[] keys;
    private final int[] units;
    private final LabelColumns labels;
    private final TimeColumn[] times;
    private final double[] values;
    private final int fewestCells;
    private final Map<String, ColumnRoute> routes = new HashMap<>();
    private @Nullable ColumnRoute route;

    private long goodRows;

    private TableReader(Layout layout, Draft draft) {
        this.layout = layout;
        this.draft = draft;
        columns = new Columns(layout, draft::warn);
        cells = new LineCells(layout.head().separator());
        faults = new BadRowPolicy(layout.hints().skipBadRows());
        preamble = new HashSet<>(layout.head().preamble());
        channels = columns.with(Heading.Role.CHANNEL);
        keys = columns.with(Heading.Role.KEY);
        units = columns.with(Heading.Role.UNIT);
        labels = new LabelColumns(columns.with(Heading.Role.LABEL), layout, draft);
        times = Arrays.stream(channels).mapToObj(columns.clocks()).distinct().toArray(TimeColumn[]::new);
        values = new double[layout.titles().size()];
        int[] counts =
                layout.head().rows().stream().mapToInt(List::size).sorted().toArray();
        fewestCells = times.length > 1
                ? 1
                : Math.min(
                        channels[channels.length - 1] + 1,
                        keys.length > 0 ? counts[counts.length / 10] : counts[counts.length / 2]);
    }

    public static void read(DeviceFile file, List<Dialect> dialects, Draft draft) throws IOException {
        Layout layout = new Layout(TableHead.of(file.path()), file);
        draft.format(amend(layout, dialects));
        layout.applyColumns();
        layout.warnings().forEach(draft::warn);
        new TableReader(layout, draft).readRows(file.path());
    }

    /** Applies the first dialect that recognises the table, and returns the name of the format. */
    private static String amend(Layout layout, List<Dialect> dialects) {
        Optional<Dialect> known = dialects.stream()
                .filter(dialect -> dialect.recognises().test(layout))
                .findFirst();
        known.ifPresent(dialect -> dialect.amends().accept(layout));
        if (!layout.isNamedByCaller()) {
            NumberedAxes.rename(layout);
        }
        return known.map(Dialect::name).orElse("table");
    }

    /**
     * Whether an archive's member is a table of samples, as opposed to the notes and settings that are packed with it.
     */
    public static boolean showsMovement(DeviceFile file, List<Dialect> dialects) throws IOException {
        Layout layout;
        try {
            layout = new Layout(TableHead.of(file.path()), file);
        } catch (UnreadableException noTable) {
            return noTable.isTooLarge();
        }
        amend(layout, dialects);
        if (layout.isNamedByCaller() || layout.isAccompanying()) {
            return file.hints().columns().size()
                    == (layout.isNamedByCaller() ? layout.head().width() : 0);
        }
        return sensorsOf(layout).stream()
                .anyMatch(sensor -> Units.standard(sensor) != null || sensor.matches("emg|ecg|rssi"));
    }

    private static List<String> sensorsOf(Layout layout) {
        try {
            return Sensors.of("", "", layout, new Columns(layout, warning -> {}), warning -> {}).stream()
                    .flatMap(sensor -> sensor.headings().values().stream())
                    .map(Heading::sensor)
                    .toList();
        } catch (UnreadableException noChannels) {
            if (noChannels.isTooLarge()) {
                throw noChannels;
            }
            return List.of();
        }
    }

    private void readRows(Path file) throws IOException {
        long lastFilled = 0;
        try (Lines lines = Lines.of(file)) {
            int skip = layout.head().preamble().size();
            while (lines.next()) {
                if (lines.count() > skip && cells.split(lines).filled() > 0 && !cells.isComment()) {
                    lastFilled = lines.number();
                    readRow(lines);
                }
            }
        }
        faults.finish(goodRows, lastFilled, draft);
        columns.times().forEach(time -> time.finish(layout));
        List<String> unread = columns.unread();
        if (!unread.isEmpty()) {
            draft.warn("Columns that were not read: " + UnreadableException.list(unread)
                    + ". To keep one, name it with the columns parameter.");
        }
    }

    private void readRow(Lines line) {
        if (cells.count() < fewestCells
                || (cells.count() > values.length && cells.filled() > values.length)
                || (!line.ended() && looksCut())) {
            reject(line, -1, "");
            return;
        }
        for (TimeColumn time : times) {
            if (!time.read(cells)) {
                reject(line, time.column(), "a time");
                return;
            }
        }
        for (int column : channels) {
            values[column] = numbers.parse(cells, column);
            if (values[column] == Numbers.INVALID) {
                reject(line, column, "a number");
                return;
            }
            if (numbers.mixed()) {
                throw UnreadableException.at(
                        line.number(),
                        column + 1,
                        "the file has numbers with a point and numbers with a comma, such as "
                                + UnreadableException.quote(cells.text(column))
                                + ", so one of the two groups thousands. Export it with one decimal mark and no grouping.");
            }
        }
        int unstamped = route().add(values, labels.read(cells));
        if (unstamped >= 0) {
            reject(line, unstamped, "a time");
        } else {
            goodRows++;
        }
    }

    /**
     * Whether a last line without a line end was truncated: its last number has fewer decimals than that column has in
     * every row of the head. As a rule of thumb, ten rows are needed to tell.
     */
    private boolean looksCut() {
        int last = cells.count() - 1;
        ToIntFunction<String> decimals =
                text -> text.length() - 1 - Math.max(text.lastIndexOf('.'), text.lastIndexOf(','));
        List<String> earlier = layout.head()
                .column(last)
                .limit(Math.max(0, layout.head().rows().size() - 1))
                .toList();
        if (earlier.size() < 10 || !earlier.stream().allMatch(text -> text.matches("-?\\d+[.,]\\d+"))) {
            return false;
        }
        int usual = decimals.applyAsInt(earlier.get(0));
        return earlier.stream().allMatch(text -> decimals.applyAsInt(text) == usual)
                && !cells.text(last).matches("-?\\d+[.,]\\d{" + usual + ",}|(?i)nan");
    }

    private void reject(Lines line, int column, String expected) {
        String text = line.text();
        if (preamble.contains(text) || text.isBlank()) {
            return;
        }
        boolean garbled = column >= 0
                && (!line.ended() || text.chars().anyMatch(c -> Character.isISOControl(c) && c != '\t') || isAllText());
        if (column < 0 || (garbled && !Numbers.isRegrouped(cells.text(column)) && goodRows > 0)) {
            faults.brokenRow(line.number(), cells.count(), column < 0 ? values.length : cells.count());
        } else {
            faults.badCell(line.number(), column, cells.text(column), expected, goodRows);
        }
        if (route != null && keys.length == 0 && text.chars().anyMatch(Character::isDigit)) {
            route.pass();
        }
    }

    /** Whether the line is a remark among the rows, such as a total at the end. */
    private boolean isAllText() {
        return TableHead.Content.of(cells, 0) == TableHead.Content.TEXT
                && (cells.filled() < fewestCells
                        || cells.text(0).matches("(?i)(total|sum|mean|average):?")
                        || IntStream.range(0, cells.count())
                                .noneMatch(c -> TableHead.Content.of(cells, c) == TableHead.Content.NUMBER));
    }

    private ColumnRoute route() {
        if (route == null || keys.length > 0) {
            String key = Arrays.stream(keys)
                    .mapToObj(cells::text)
                    .collect(Collectors.joining(" "))
                    .strip();
            route = routes.computeIfAbsent(
                    key,
                    k -> new ColumnRoute(
                            Arrays.stream(keys)
                                    .mapToObj(c -> columns.key(c, cells.text(c)))
                                    .collect(Collectors.joining(" "))
                                    .strip(),
                            units.length == 0 ? "" : cells.text(units[0]),
                            layout,
                            columns,
                            draft));
        }
        return route;
    }
}
