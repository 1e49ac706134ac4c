package org.motiondex.formats.table;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.motiondex.formats.input.Limits;
import org.motiondex.formats.input.UnreadableException;
import org.motiondex.formats.text.DateTimes;
import org.motiondex.formats.text.LineCells;
import org.motiondex.formats.text.Lines;
import org.motiondex.formats.text.Numbers;

/**
 * The first lines of a table, split into preamble, titles and rows.
 *
 * <p>The counts and ratios that find the separator and the first row are rules of thumb.
 *
 * @param preamble every line before the first row, titles included
 * @param titles one for each column, with its unit from any units row; empty when the table has none
 * @param rows the first few hundred lines that look like rows of data
 * @param width the cells in a usual row, without a trailing separator
 */
public record TableHead(
        char separator, List<String> preamble, List<String> titles, List<List<String>> rows, int width) {
    // Reading stops at the first of these limits. They trade room for a long preamble against time and memory.
    private static final int MOST_LINES = 1500;
    private static final int ENOUGH_ROWS = 200;
    private static final int MOST_CHARACTERS = 4 << 20;
    private static final String SEPARATORS = "\t;,| ";

    /** What a cell holds. */
    enum Content {
        EMPTY,
        NUMBER,
        TIME,
        DATE,
        TEXT;

        static Content of(LineCells cells, int cell) {
            double number = new Numbers().parse(cells, cell);
            if (number != Numbers.INVALID) {
                return Double.isNaN(number) ? EMPTY : NUMBER;
            }
            String text = cells.text(cell);
            return DateTimes.isTime(text)
                    ? TIME
                    : Numbers.isRegrouped(text) ? NUMBER : DateTimes.isDate(text) ? DATE : TEXT;
        }
    }

    /** The numbers of cells, of values and of texts in one line, for one choice of separator. */
    private record Line(int filled, int values, int texts) {
        static Line of(LineCells cells) {
            int values = 0;
            int texts = 0;
            for (int c = 0; c < cells.count() && !cells.isComment(); c++) {
                Content content = Content.of(cells, c);
                texts += content == Content.TEXT ? 1 : 0;
                values += content != Content.TEXT && content != Content.EMPTY ? 1 : 0;
            }
            return new Line(cells.filled(), values, texts);
        }

        boolean isRowLike() {
            return values > 0 && 2 * values >= texts;
        }
    }

    static TableHead of(Path file) throws IOException {
        List<String> lines = firstLines(file);
        if (lines.stream().allMatch(String::isBlank)) {
            throw new UnreadableException(
                    "The file is empty. Check that the export or the copy finished, and send it again.");
        }
        requireFewColumns(lines);
        TableHead head = of(lines, separator(lines));
        // More titles than cells may mean empty columns, which vanish when a run of spaces is one separator.
        if (head.separator == LineCells.SPACES
                && head.rows.get(0).size() < head.width
                && new LineCells(LineCells.ONE_SPACE)
                                .split(lines.get(head.preamble.size()))
                                .count()
                        == head.width) {
            return of(lines, LineCells.ONE_SPACE);
        }
        return head;
    }

    /**
     * Refuses a table with too many columns. It runs before the cells are parsed, which would be slow for such a table.
     */
    private static void requireFewColumns(List<String> lines) {
        for (String line :
                lines.stream().filter(text -> text.length() > Limits.COLUMNS).toList()) {
            if (SEPARATORS
                    .chars()
                    .mapToObj(separator -> new LineCells((char) separator).split(line))
                    .anyMatch(cells -> cells.filled() > Limits.COLUMNS && !cells.isComment())) {
                throw UnreadableException.tooLarge("The table has more than " + Limits.COLUMNS
                        + " columns, and a recording may have " + Limits.CHANNELS
                        + " channels. Give a row for each sample and a column for each channel, or split the file.");
            }
        }
    }

    private static TableHead of(List<String> lines, char separator) {
        LineCells cells = new LineCells(separator);
        List<Line> split =
                lines.stream().map(line -> Line.of(cells.split(line))).toList();
        List<Line> rowLike = split.stream().filter(Line::isRowLike).toList();
        if (rowLike.isEmpty()) {
            throw new UnreadableException("The file holds no samples: from line 1 to line " + lines.size()
                    + " no column has numbers. Send a table with a row of numbers for each sample.");
        }
        List<Line> later = rowLike.subList(rowLike.size() / 2, rowLike.size());
        Line usual = later.stream()
                .collect(Collectors.groupingBy(line -> line, LinkedHashMap::new, Collectors.counting()))
                .entrySet()
                .stream()
                .max(Map.Entry.comparingByValue())
                .orElseThrow()
                .getKey();
        int first = firstRow(split, usual);
        List<List<String>> rows = IntStream.range(first, lines.size())
                .filter(i -> split.get(i).isRowLike())
                .mapToObj(i -> cells.split(lines.get(i)).texts())
                .toList();
        List<String> titles = Titles.find(lines.subList(0, first), separator, usual.filled());
        // R writes quoted row numbers, and no title for them.
        if (titles.size() == usual.filled() - 1 && lines.get(first).matches("\"\\d+\"[^\"]+")) {
            titles = Stream.concat(Stream.of("index"), titles.stream()).toList();
        }
        return new TableHead(separator, lines.subList(0, first), titles, rows, Math.max(titles.size(), usual.filled()));
    }

    private static List<String> firstLines(Path file) throws IOException {
        List<String> lines = new ArrayList<>();
        int numeric = 0;
        long characters = 0;
        try (Lines in = Lines.of(file)) {
            while (lines.size() < MOST_LINES && numeric < ENOUGH_ROWS && characters < MOST_CHARACTERS && in.next()) {
                String line = in.text();
                lines.add(line);
                characters += line.length();
                numeric += line.chars().filter(Character::isDigit).count() > line.length() / 4 ? 1 : 0;
            }
        }
        return lines;
    }

    /**
     * Picks the separator that gives the highest share of numbers, dates and times among the cells of the last 12 lines
     * read. On a tie, the earlier in {@link #SEPARATORS} wins.
     */
    private static char separator(List<String> lines) {
        List<String> filled = lines.stream().filter(line -> !line.isBlank()).toList();
        List<String> last = filled.subList(Math.max(0, filled.size() - 12), filled.size());
        char best = ',';
        double bestScore = 0;
        for (int s = 0; s < SEPARATORS.length(); s++) {
            char separator = SEPARATORS.charAt(s);
            LineCells cells = new LineCells(separator);
            double score = last.stream()
                    .filter(line ->
                            line.indexOf(separator) >= 0 || (separator == LineCells.SPACES && line.indexOf('\t') >= 0))
                    .map(line -> Line.of(cells.split(line)))
                    .mapToDouble(line -> line.filled() < 2 ? 0 : line.values() / (line.values() + line.texts() + 1e-9))
                    .sum();
            // Spaces also occur inside dates and labels, so as a separator they must score clearly higher.
            if (score > bestScore * (separator == LineCells.SPACES ? 1.3 : 1.01)) {
                best = separator;
                bestScore = score;
            }
        }
        return best;
    }

    /**
     * The index of the first row of data: the first line that has the usual row's form, extended back over any damaged
     * or sparse rows just before it.
     */
    private static int firstRow(List<Line> lines, Line usual) {
        int first = 0;
        while (!(lines.get(first).texts() <= usual.texts()
                && lines.get(first).values() >= usual.values()
                && lines.get(first).filled() >= usual.filled())) {
            first++;
        }
        for (int before = first - 1; before >= 0; before--) {
            Line line = lines.get(before);
            if (line.values() > 0
                    && (line.texts() <= usual.texts()
                            || ((line.filled() == usual.filled() || line.values() >= Math.max(3, usual.values()))
                                    && line.values() >= line.texts()
                                    && line.filled() > 2))) {
                first = before;
            } else if (line.filled() > 0) {
                break;
            }
        }
        return first;
    }

    /** The same table, with its first rows as part of the preamble. */
    TableHead withoutRows(int count) {
        return new TableHead(
                separator,
                Stream.concat(preamble.stream(), rows.stream().limit(count).map(row -> String.join(" ", row)))
                        .toList(),
                titles,
                rows.subList(count, rows.size()),
                width);
    }

    /** Whether a column only numbers the rows. */
    boolean countsRows(int column) {
        double[] values = column(column).mapToDouble(Numbers::of).toArray();
        return IntStream.range(1, values.length).allMatch(row -> values[row] == values[row - 1] + 1);
    }

    /**
     * The magnitude of the mean of the vectors in some columns. It is near {@link #length} when the vectors mostly
     * point one way.
     */
    double meanLength(int... columns) {
        return Math.sqrt(Arrays.stream(columns)
                .mapToDouble(c -> Math.pow(
                        column(c)
                                .mapToDouble(Numbers::of)
                                .filter(Double::isFinite)
                                .average()
                                .orElse(0),
                        2))
                .sum());
    }

    /** What most of a column's cells hold, leaving aside the empty ones. */
    Content content(int column) {
        LineCells one = new LineCells('\n');
        Map<Content, Integer> counts = new EnumMap<>(Content.class);
        column(column)
                .filter(text -> !text.isEmpty())
                .limit(20)
                .forEach(text -> counts.merge(Content.of(one.split(text), 0), 1, Integer::sum));
        counts.put(Content.EMPTY, 0);
        return Collections.max(counts.entrySet(), Map.Entry.comparingByValue()).getKey();
    }

    public Stream<String> column(int column) {
        return rows.stream().map(row -> column < row.size() ? row.get(column) : "");
    }

    /**
     * Searches the preamble for a pattern, ignoring case. Returns group 1 of the first match, or the whole match when
     * the pattern has no group.
     */
    public Optional<String> find(String regex) {
        Pattern pattern = Pattern.compile(regex, Pattern.CASE_INSENSITIVE);
        return preamble.stream()
                .map(pattern::matcher)
                .filter(Matcher::find)
                .map(found -> requireNonNullElse(found.group(Math.min(1, found.groupCount())), "")
                        .strip())
                .findFirst();
    }

    /**
     * Finds the first preamble line that contains a pattern, and returns the cells of the line that is the given number
     * of lines below it. Empty when there is no such line.
     */
    public List<String> cells(String regex, int below) {
        Pattern pattern = Pattern.compile(regex, Pattern.CASE_INSENSITIVE);
        return IntStream.range(0, preamble.size() - below)
                .filter(line -> pattern.matcher(preamble.get(line)).find())
                .mapToObj(line -> new LineCells(separator).split(preamble.get(line + below)))
                .map(cells -> cells.texts().subList(0, cells.filled()))
                .findFirst()
                .orElse(List.of());
    }

    /** The median step from one row's number in a column to the next; NaN when it has none. */
    public double step(int column) {
        double[] values = column(column).mapToDouble(Numbers::of).toArray();
        return median(IntStream.range(1, values.length).mapToDouble(row -> values[row] - values[row - 1]));
    }

    /** The median magnitude of the vectors in some columns, or NaN when they hold none. */
    public double length(int... columns) {
        return columns.length == 0
                ? Double.NaN
                : median(rows.stream()
                        .mapToDouble(row -> Math.sqrt(Arrays.stream(columns)
                                .mapToDouble(c -> c < row.size() ? Math.pow(Numbers.of(row.get(c)), 2) : Double.NaN)
                                .sum())));
    }

    private static double median(DoubleStream values) {
        double[] sorted = values.filter(Double::isFinite).sorted().toArray();
        return sorted.length == 0 ? Double.NaN : sorted[sorted.length / 2];
    }
}
