package org.motiondex.formats.annotation;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.motiondex.formats.input.Limits;
import org.motiondex.formats.input.UnreadableException;
import org.motiondex.formats.naming.Heading;
import org.motiondex.formats.naming.Units;
import org.motiondex.formats.text.LineCells;
import org.motiondex.formats.text.Numbers;

/**
 * Labels as rows of text: CSV with a header, BIDS {@code events.tsv}, or Audacity's label track, whose rows are start,
 * end and label with no header. Audacity may follow a row with one of frequencies, which starts with a backslash.
 */
final class LabelTable {
    /** How far down the header is looked for. A rule of thumb that allows a short preamble. */
    private static final int MOST_LINES_BEFORE_HEADER = 20;

    private static final String TIME =
            "(-?(date)?-?time(stamp)?|-at)?(?:-(?<unit>s|secs?|seconds|ms|msec|millis|milliseconds|us|ns|samples?|index|idx|frames?))?";
    private static final Pattern START =
            Pattern.compile("(?:t-?)?(?:start|begin|onset|from)" + TIME + "(-hh-mm-ss-ms|-ss-msec)?");
    private static final Pattern END =
            Pattern.compile("(?:t-?)?(?:end|stop|finish|offset|to|until)" + TIME + "(-hh-mm-ss-ms|-ss-msec)?");
    private static final Pattern DURATION = Pattern.compile("(?:duration|length|dur)" + TIME);

    /** A cell in quotes, which may hold line breaks. */
    private static final Pattern QUOTED =
            Pattern.compile("(?m)(?<=^|[,;\\t])\"[^\"]{0,1000}+(?:\"\"[^\"]{0,1000}+){0,20}+\"(?=[,;\\t]|$)");

    /** Patterns for the title of the label column, in order of preference. */
    private static final List<String> LABELS = List.of(
            "labels?(-name)?",
            "trial-type",
            "(activity|annotation|behaviou?r|movement|exercise|class|action|gesture|phase|posture|task)(-name|-label|-type|-id|-code)?",
            "event(-type|-name)?|category|description|text|type|value",
            "name");

    private static final List<String> FILES = List.of("recording-?id", "file(-?name)?|recording");

    private final List<String> lines;
    private final LineCells cells;

    /** The line of the header, or -1. */
    private final int header;

    private final List<String> titles;

    private LabelTable(List<String> lines, char separator, int header, List<String> titles) {
        this.lines = lines;
        cells = new LineCells(separator);
        this.header = header;
        this.titles = titles;
    }

    /** The table that a text holds, when it is one of labels. */
    static Optional<LabelTable> of(String text) {
        List<String> lines = QUOTED.matcher(text)
                .replaceAll(cell -> Matcher.quoteReplacement(cell.group().replaceAll("\\R", " ")))
                .lines()
                .toList();
        for (char separator : "\t;,".toCharArray()) {
            LineCells cells = new LineCells(separator);
            for (int line = 0; line < Math.min(lines.size(), MOST_LINES_BEFORE_HEADER); line++) {
                List<String> row = cells.split(lines.get(line)).texts();
                LabelTable table = new LabelTable(
                        lines,
                        separator,
                        line,
                        row.stream()
                                .map(title -> Heading.slug(title).replace('_', '-'))
                                .toList());
                if (row.size() < Limits.CHANNELS
                        && table.hasColumns()
                        && row.stream()
                                .allMatch(title -> Heading.parse(title).axis().isEmpty())) {
                    return Optional.of(table);
                }
            }
            List<List<String>> rows = lines.stream()
                    .limit(50)
                    .filter(LabelTable::isRow)
                    .map(line -> cells.split(line).texts())
                    .toList();
            if (rows.stream().allMatch(LabelTable::isInterval)
                    && rows.stream()
                            .anyMatch(row -> row.size() >= 3
                                    && row.get(2).matches("(?i)(?!nan$|n/?a$|null$|-?inf).*\\p{L}.*")
                                    && Double.isNaN(Numbers.of(row.get(2))))) {
                return Optional.of(new LabelTable(lines, separator, -1, List.of("start-s", "end-s", "label")));
            }
        }
        return Optional.empty();
    }

    /**
     * Reads an Audacity track whose labels may all be numbers. Only for text that is known to hold labels, since a
     * table of samples can look the same.
     */
    static Optional<LabelTable> ofNumbers(String text) {
        List<String> lines = text.lines().toList();
        LineCells cells = new LineCells('\t');
        return Optional.of(new LabelTable(lines, '\t', -1, List.of("start-s", "end-s", "label")))
                .filter(table -> lines.stream().anyMatch(LabelTable::isRow)
                        && lines.stream()
                                .filter(LabelTable::isRow)
                                .allMatch(line -> isInterval(cells.split(line).texts())));
    }

    private static boolean isRow(String line) {
        return !line.matches("[\\s,;]*|\\\\.*|#( .*)?");
    }

    private static boolean isInterval(List<String> row) {
        return row.size() >= 2
                && row.stream().skip(3).allMatch(String::isEmpty)
                && Double.isFinite(Numbers.of(row.get(0)))
                && Numbers.of(row.get(1)) >= Numbers.of(row.get(0));
    }

    private boolean hasColumns() {
        return column(START) >= 0 && (column(END) >= 0 || column(DURATION) >= 0) && (labelColumn() >= 0 || isBids());
    }

    /** The label column, found by its title, or -1. A sole column beside the times is the label whatever its title. */
    private int labelColumn() {
        int[] others = IntStream.range(0, titles.size())
                .filter(c -> !titles.get(c).isEmpty()
                        && Stream.of(START, END, DURATION)
                                .noneMatch(title -> title.matcher(titles.get(c)).matches()))
                .toArray();
        return column(LABELS) < 0 && others.length == 1 && !isBids() ? others[0] : column(LABELS);
    }

    private boolean isBids() {
        return titles.containsAll(List.of("onset", "duration"));
    }

    private int column(Pattern title) {
        return IntStream.range(0, titles.size())
                .filter(c -> title.matcher(titles.get(c)).matches())
                .findFirst()
                .orElse(-1);
    }

    private int column(List<String> patterns) {
        return patterns.stream()
                .mapToInt(pattern -> column(Pattern.compile(pattern)))
                .filter(c -> c >= 0)
                .findFirst()
                .orElse(-1);
    }

    /**
     * Whether every row starts at a valid time. This rules out a table of samples whose preamble merely has titles such
     * as start and end.
     */
    boolean holdsNothingElse() {
        return lines.stream()
                .skip(header + 1L)
                .filter(LabelTable::isRow)
                .map(line -> cells.split(line).text(column(START)))
                .allMatch(start -> Double.isFinite(Numbers.of(start)) || start.matches(".*\\d:\\d\\d.*"));
    }

    /** Reads the labels. When a column names several recordings, only this recording's rows are taken. */
    List<Annotation> read(AnnotatedRecording recording, Set<String> warnings) {
        boolean lasts = isBids() || column(END) < 0;
        int start = column(START);
        int end = column(lasts ? DURATION : END);
        int label = labelColumn();
        int file = column(FILES);
        int date = column(List.of("date"));
        Map<String, List<Annotation>> byFile = new LinkedHashMap<>();
        for (int line = header + 1; line < lines.size(); line++) {
            if (isRow(lines.get(line))) {
                List<String> row = cells.split(lines.get(line)).texts();
                String place = "line " + (line + 1);
                if (header >= 0 && row.stream().skip(titles.size()).anyMatch(cell -> !cell.isEmpty())) {
                    throw new UnreadableException(
                            "At " + place
                                    + ": the row has more cells than the header. Put a label or a number that holds the separator in quotes.");
                }
                IntFunction<String> cell =
                        c -> c < 0 || c >= row.size() || (isBids() && row.get(c).equals("n/a")) ? "" : row.get(c);
                byFile.computeIfAbsent(cell.apply(file), name -> new ArrayList<>())
                        .add(new Annotation(
                                place,
                                time(cell.apply(date), cell.apply(start), START, start),
                                lasts
                                        ? time("", cell.apply(end).isEmpty() ? "0" : cell.apply(end), DURATION, end)
                                        : time(cell.apply(date), cell.apply(end), END, end),
                                label < 0 ? "event" : unguarded(cell.apply(label))));
            }
        }
        return own(byFile, recording, warnings);
    }

    private Annotation.Time time(String date, String text, Pattern title, int column) {
        boolean datable = !date.isEmpty() && text.matches("\\d\\d?:.*");
        double unit = unit(title, column);
        return new Annotation.Time(
                datable ? date + " " + text : text,
                Double.isNaN(unit) ? unit(START, column(START)) : unit,
                title.equals(DURATION),
                datable);
    }

    private double unit(Pattern title, int column) {
        Matcher words = title.matcher(titles.get(column));
        String unit = isBids() ? "s" : words.matches() && words.group("unit") != null ? words.group("unit") : "";
        if (unit.startsWith("frame")) {
            throw new UnreadableException(
                    "The times count frames, whose rate is unknown. Give seconds. If they count the recording's samples, title them start_sample and end_sample.");
        }
        return unit.matches("samples?|index|idx")
                ? Annotation.Time.SAMPLES
                : Units.factor(unit.replaceFirst("^m.*", "ms").replaceFirst("^s.*", "s"), "s")
                        .orElse(Double.NaN);
    }

    /** Removes the apostrophe that keeps a label from running as a formula in a spreadsheet. */
    private static String unguarded(String label) {
        return label.matches("(?s)'+[-=+@].*") ? label.substring(1) : label;
    }

    private static List<Annotation> own(
            Map<String, List<Annotation>> byFile, AnnotatedRecording recording, Set<String> warnings) {
        List<String> own = byFile.keySet().stream()
                .filter(file -> byFile.size() == 1 || recording.isNamedBy(file))
                .toList();
        if (byFile.size() > 1 && own.size() != 1) {
            throw new UnreadableException("The file holds the labels of several recordings, and "
                    + (own.isEmpty() ? "none" : "more than one") + " has this one's name: "
                    + UnreadableException.list(byFile.keySet()) + ". Keep only this recording's rows.");
        }
        if (byFile.size() > 1) {
            warnings.add("The rows of " + (byFile.size() - 1) + " other recordings were left out.");
        }
        return own.isEmpty() ? List.of() : byFile.getOrDefault(own.get(0), List.of());
    }
}
