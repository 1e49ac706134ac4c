package org.motiondex.formats.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.motiondex.formats.draft.Clock;
import org.motiondex.formats.draft.Draft;
import org.motiondex.formats.input.Limits;
import org.motiondex.formats.input.UnreadableException;
import org.motiondex.formats.naming.Heading;
import org.motiondex.formats.naming.Units;
import org.motiondex.formats.text.DateTimes;
import org.motiondex.formats.text.Numbers;

/** The role of each column of a table, from its title and its first rows. */
final class Columns {
    private final Layout layout;
    private final TableHead head;
    private final List<Heading> headings = new ArrayList<>();
    private final List<TableHead.Content> contents = new ArrayList<>();
    private final Set<Integer> textColumns = new HashSet<>();
    private final Map<Integer, TimeColumn> times = new LinkedHashMap<>();

    Columns(Layout layout, Consumer<String> warnings) {
        this.layout = layout;
        head = layout.head();
        for (int c = 0; c < layout.titles().size(); c++) {
            contents.add(head.content(c));
            headings.add(heading(c, warnings));
        }
        if (with(Heading.Role.CHANNEL).length > Limits.CHANNELS) {
            throw Draft.tooManyChannels();
        }
        if (with(Heading.Role.CHANNEL).length == 0) {
            throw UnreadableException.at(
                    Math.max(1, head.preamble().size()),
                    1,
                    "no column is a channel of numbers. Name the columns with the columns parameter, as in columns=time,acc.x,acc.y,acc.z.");
        }
    }

    private Heading heading(int column, Consumer<String> warnings) {
        String title = layout.titles().get(column);
        Heading heading = Heading.parse(title);
        TableHead.Content content = contents.get(column);
        if (title.startsWith("-") && heading.role() == Heading.Role.SKIPPED) {
            return heading;
        }
        if (content == TableHead.Content.TIME || content == TableHead.Content.DATE) {
            return Heading.of(content == TableHead.Content.TIME ? Heading.Role.TIME : Heading.Role.DATE);
        }
        if (LabelColumns.tickedLabel(layout, column).isPresent()) {
            return Heading.of(Heading.Role.LABEL);
        }
        // Of several columns of labels, such as their numbers and their names, the first is read.
        if (heading.role() == Heading.Role.LABEL && with(Heading.Role.LABEL).length > 0) {
            return Heading.of(Heading.Role.SKIPPED);
        }
        if (column == 0 && title.matches("(?i).+ (axis|channel|coords?)") && head.countsRows(0)) {
            // With two rows of titles, pandas puts the names of those rows above its index column.
            return Heading.of(Heading.Role.SKIPPED);
        }
        if (title.equalsIgnoreCase("id") && repeats(column)) {
            return Heading.of(Heading.Role.KEY);
        }
        if (heading.role() == Heading.Role.KEY
                && content == TableHead.Content.NUMBER
                && title.matches("(?i)position|location|type|body")) {
            return new Heading(Heading.Role.CHANNEL, "", Heading.slug(title), "", heading.unit());
        }
        if (heading.role() == Heading.Role.CHANNEL
                && content == TableHead.Content.TEXT
                && heading.axis().isEmpty()) {
            textColumns.add(column);
            warnings.accept("Column " + (column + 1) + ", " + UnreadableException.quote(title)
                    + ", holds text and was left out. If it holds labels, call it label in the columns parameter.");
            return Heading.of(Heading.Role.SKIPPED);
        }
        return heading;
    }

    /**
     * Whether a column has a few values that recur, like the node column of a long table. As a rule of thumb, each must
     * occur four times on average.
     */
    private boolean repeats(int column) {
        long distinct = head.column(column).distinct().count();
        return distinct > 1 && distinct <= head.rows().size() / 4;
    }

    int[] with(Heading.Role role) {
        return IntStream.range(0, headings.size())
                .filter(c -> headings.get(c).role() == role)
                .toArray();
    }

    Heading heading(int column) {
        return headings.get(column);
    }

    /** Whether the key columns give a node's name or place, and not merely a device's id. */
    boolean keysNameNodes() {
        return layout.isNamedByCaller()
                || Arrays.stream(with(Heading.Role.KEY))
                        .anyMatch(c -> layout.titles().get(c).matches("(?i).*(node|location|place|position|part).*"));
    }

    /** The text of a key cell. A numeric type code is replaced by its name in the preamble, as in "Gyroscope = 1". */
    String key(int column, String text) {
        return text.matches("\\d{1,3}") && layout.titles().get(column).matches("(?i).*type")
                ? head.find("(\\p{L}[\\p{L} ]{0,40}?) *[=:] *" + text + "\\W*$").orElse(text)
                : text;
    }

    /**
     * The titles of the columns that hold data but are not read. Leaves out columns that the caller skipped, that only
     * number the rows, or that already have a warning. Call it after {@link #clocks} has assigned the time columns.
     */
    List<String> unread() {
        List<String> titles = head.titles().size() == headings.size() ? head.titles() : layout.titles();
        return IntStream.range(0, headings.size())
                .filter(c -> switch (headings.get(c).role()) {
                    case SKIPPED -> !layout.isNamedByCaller() && !textColumns.contains(c);
                    case TIME, DATE, COUNTER -> times.values().stream().noneMatch(time -> time.reads(c));
                    default -> false;
                })
                .filter(c -> contents.get(c) != TableHead.Content.EMPTY && !head.countsRows(c))
                .mapToObj(c -> titles.get(c).matches("-?") ? "column " + (c + 1) : titles.get(c))
                .toList();
    }

    /**
     * Maps each channel's column to its time column. When each group of channels has its own, that is the nearest to
     * its left. Otherwise all share the time column with the most distinct values, or else a counter, or else the row
     * number.
     */
    IntFunction<TimeColumn> clocks() {
        int[] candidates = Arrays.stream(with(Heading.Role.TIME))
                .filter(c -> contents.get(c) != TableHead.Content.EMPTY)
                .toArray();
        if (candidates.length == 2 && isFraction(candidates[1], candidates[0])) {
            return column -> times.computeIfAbsent(
                    candidates[0], whole -> timeColumn(whole).withFraction(candidates[1], tick(candidates[1])));
        }
        if (areInterleaved(candidates)) {
            return column -> times.computeIfAbsent(
                    Arrays.stream(candidates).filter(c -> c < column).max().orElse(candidates[0]), this::timeColumn);
        }
        int best = Arrays.stream(candidates)
                .boxed()
                .max(Comparator.comparingLong(c -> head.column(c).distinct().count()))
                .orElseGet(this::counter);
        return column -> times.computeIfAbsent(best, this::timeColumn);
    }

    /** Whether time columns of one kind stand between the channels, so that each group of channels has its own. */
    private boolean areInterleaved(int[] candidates) {
        int[] channels = with(Heading.Role.CHANNEL);
        return candidates.length > 1
                && candidates[0] < channels[0]
                && Arrays.stream(candidates)
                        .filter(c -> c > channels[0] && c < channels[channels.length - 1])
                        .anyMatch(c -> contents.get(c) == contents.get(candidates[0])
                                && headings.get(c)
                                        .unit()
                                        .equals(headings.get(candidates[0]).unit()));
    }

    /** Whether a column titled with a bare unit, such as ns, holds the fraction of a second for the other column. */
    private boolean isFraction(int part, int whole) {
        double[] seconds = head.column(part)
                .mapToDouble(text -> Numbers.of(text) * tick(part))
                .toArray();
        List<String> wholes = head.column(whole).toList();
        return Units.factor(layout.titles().get(part), "s").isPresent()
                && !(tick(whole) < 1)
                && Arrays.stream(seconds).allMatch(fraction -> fraction >= 0 && fraction < 1)
                && IntStream.range(1, seconds.length)
                        .allMatch(row ->
                                wholes.get(row).equals(wholes.get(row - 1)) == (seconds[row] >= seconds[row - 1]));
    }

    private double tick(int column) {
        String unit = headings.get(column).unit();
        return unit.matches("1e-\\d")
                ? Double.parseDouble(unit)
                : Units.factor(unit, "s").orElse(Double.NaN);
    }

    private int counter() {
        return Arrays.stream(with(Heading.Role.COUNTER))
                .filter(c -> contents.get(c) == TableHead.Content.NUMBER
                        && head.column(c).distinct().count()
                                >= Math.min(16, head.rows().size() / 2))
                .findFirst()
                .orElse(-1);
    }

    private TimeColumn timeColumn(int column) {
        if (column < 0 || headings.get(column).role() == Heading.Role.COUNTER) {
            return new TimeColumn(
                    column, -1, column < 0 ? Clock.Kind.ROWS : Clock.Kind.COUNTER, Double.NaN, false, layout);
        }
        // A compact stamp, such as 20240517093000, is a date although it reads as a number.
        boolean compact =
                head.column(column).allMatch(text -> !DateTimes.separated(text).equals(text));
        if (contents.get(column) != TableHead.Content.NUMBER || compact) {
            boolean dated = head.column(column).anyMatch(text -> text.indexOf(':') > 2);
            int date = dated
                    ? -1
                    : Arrays.stream(with(Heading.Role.DATE))
                            .filter(c -> contents.get(c) == TableHead.Content.DATE)
                            .findFirst()
                            .orElse(-1);
            return new TimeColumn(column, date, Clock.Kind.WALL, 1, compact, layout);
        }
        Arrays.stream(with(Heading.Role.TIME))
                .filter(c -> contents.get(c) == TableHead.Content.TIME)
                .findFirst()
                .ifPresent(c -> layout.start(head.column(c).findFirst().orElse("")));
        return new TimeColumn(column, -1, Clock.Kind.ELAPSED, tick(column), false, layout);
    }

    /** The time columns that {@link #clocks} has handed out. */
    Collection<TimeColumn> times() {
        return times.values();
    }
}
