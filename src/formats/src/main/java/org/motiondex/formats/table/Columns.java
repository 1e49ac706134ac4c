package org.motiondex.formats.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.motiondex.formats.draft.Clock;
import org.motiondex.formats.draft.Draft;
import org.motiondex.formats.input.UnreadableException;
import org.motiondex.formats.naming.Heading;
import org.motiondex.formats.naming.Units;
import org.motiondex.formats.text.Numbers;

/** The role of each column of a table, from its title and its first rows. */
final class Columns {
    private final Layout layout;
    private final Head head;
    private final List<Heading> headings = new ArrayList<>();
    private final List<Head.Content> contents = new ArrayList<>();
    private final Map<Integer, TimeColumn> times = new LinkedHashMap<>();

    Columns(Layout layout, Draft draft) {
        this.layout = layout;
        head = layout.head();
        for (int c = 0; c < layout.titles().size(); c++) {
            contents.add(head.content(c));
            headings.add(heading(c, draft));
        }
        if (with(Heading.Role.CHANNEL).length == 0) {
            throw UnreadableException.at(
                    Math.max(1, head.preamble().size()),
                    1,
                    "no column is a channel of numbers. Name the columns with the columns parameter, as in columns=time,acc.x,acc.y,acc.z.");
        }
    }

    private Heading heading(int column, Draft draft) {
        String title = layout.titles().get(column);
        Heading heading = Heading.parse(title);
        Head.Content content = contents.get(column);
        if (title.startsWith("-") && heading.role() == Heading.Role.SKIPPED) {
            return heading;
        }
        if (content == Head.Content.TIME || content == Head.Content.DATE) {
            return Heading.of(content == Head.Content.TIME ? Heading.Role.TIME : Heading.Role.DATE);
        }
        if (title.equalsIgnoreCase("id") && repeats(column)) {
            return Heading.of(Heading.Role.KEY);
        }
        if (heading.role() == Heading.Role.KEY
                && content == Head.Content.NUMBER
                && title.matches("(?i)position|location|type|body")) {
            return new Heading(Heading.Role.CHANNEL, "", Heading.slug(title), "", heading.unit());
        }
        if (heading.role() == Heading.Role.CHANNEL
                && content == Head.Content.TEXT
                && heading.axis().isEmpty()) {
            draft.warn("Column " + (column + 1) + ", " + UnreadableException.quote(title)
                    + ", holds text and was left out. If it holds labels, call it label in the columns parameter.");
            return Heading.of(Heading.Role.SKIPPED);
        }
        return heading;
    }

    /** Whether a column goes round a few values, as the nodes of a long table do. */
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

    /** The sensor that the unit shows, for axes whose title names none that is known and whose unit no others share. */
    Optional<String> sensorByUnit(int column) {
        Heading heading = headings.get(column);
        String kind = Units.sensorOf(heading.unit());
        boolean unknown = heading.node().isEmpty()
                && !heading.axis().isEmpty()
                && Units.standard(heading.sensor()) == null
                && !heading.sensor().matches(".*(grav|uncalib|bias|lin|free|user).*");
        return Optional.of(kind)
                .filter(k -> unknown
                        && !k.isEmpty()
                        && headings.stream()
                                .allMatch(other -> other.sensor().equals(heading.sensor())
                                        || !(other.sensor().equals(k)
                                                || Units.sensorOf(other.unit()).equals(k))));
    }

    /** The clock of a channel's column: the time column before it when each has its own, and else the table's best. */
    TimeColumn timeOf(int column) {
        int[] candidates = Arrays.stream(with(Heading.Role.TIME))
                .filter(c -> contents.get(c) != Head.Content.EMPTY)
                .toArray();
        if (candidates.length == 2 && isFraction(candidates[1], candidates[0])) {
            TimeColumn whole = times.computeIfAbsent(candidates[0], this::timeColumn);
            whole.addFraction(candidates[1], tick(candidates[1]));
            return whole;
        }
        int[] channels = with(Heading.Role.CHANNEL);
        boolean interleaved = candidates.length > 1
                && candidates[0] < channels[0]
                && Arrays.stream(candidates)
                        .filter(c -> c > channels[0] && c < channels[channels.length - 1])
                        .anyMatch(c -> contents.get(c) == contents.get(candidates[0])
                                && headings.get(c)
                                        .unit()
                                        .equals(headings.get(candidates[0]).unit()));
        int chosen = interleaved
                ? Arrays.stream(candidates).filter(c -> c < column).max().orElse(candidates[0])
                : Arrays.stream(candidates)
                        .boxed()
                        .max(Comparator.comparingLong(
                                c -> head.column(c).distinct().count()))
                        .orElseGet(this::counter);
        return times.computeIfAbsent(chosen, this::timeColumn);
    }

    /** Whether a column that is titled with a bare unit holds the part of a second that the other column leaves out. */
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
                .filter(c -> contents.get(c) == Head.Content.NUMBER
                        && head.column(c).distinct().count()
                                >= Math.min(16, head.rows().size() / 2))
                .findFirst()
                .orElse(-1);
    }

    private TimeColumn timeColumn(int column) {
        if (column < 0 || headings.get(column).role() == Heading.Role.COUNTER) {
            return new TimeColumn(column, -1, column < 0 ? Clock.Kind.ROWS : Clock.Kind.COUNTER, Double.NaN, layout);
        }
        if (contents.get(column) != Head.Content.NUMBER || TimeColumn.isCompact(head, column)) {
            boolean dated = head.column(column).anyMatch(text -> text.indexOf(':') > 2);
            int date = dated
                    ? -1
                    : Arrays.stream(with(Heading.Role.DATE))
                            .filter(c -> contents.get(c) == Head.Content.DATE)
                            .findFirst()
                            .orElse(-1);
            return new TimeColumn(column, date, Clock.Kind.WALL, 1, layout);
        }
        Arrays.stream(with(Heading.Role.TIME))
                .filter(c -> contents.get(c) == Head.Content.TIME)
                .findFirst()
                .ifPresent(c -> layout.start(head.column(c).findFirst().orElse("")));
        return new TimeColumn(column, -1, Clock.Kind.ELAPSED, tick(column), layout);
    }

    /** The time columns that {@link #timeOf} has handed out. */
    Collection<TimeColumn> times() {
        return times.values();
    }
}
