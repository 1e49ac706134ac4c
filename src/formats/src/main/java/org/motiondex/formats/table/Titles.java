package org.motiondex.formats.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.motiondex.formats.naming.Heading;
import org.motiondex.formats.naming.Units;
import org.motiondex.formats.text.LineCells;

/** Finds the column titles among the lines before a table's first row. */
final class Titles {
    /**
     * How many lines with letters are tried as the titles, upwards from the first row. A rule of thumb: it reaches past
     * rows of units and notes, but not far into a preamble.
     */
    private static final int MOST_LINES_BACK = 6;

    private static final Pattern UNIT = Pattern.compile(
            "(?i)[\\[(].*[\\])]|-|%|°c|deg(rees)? ?c(elsius)?|[munµk]?(v|pa|ohms?)|hpa|lux|bpm|dbm?|local_flux|a\\.?u\\.?|units?:?");

    private Titles() {}

    /** The titles, each with its unit from a units row beneath; none when no line names that many columns. */
    static List<String> find(List<String> lines, char separator, int width) {
        List<List<String>> candidates = new ArrayList<>();
        for (int i = lines.size() - 1; i >= 0 && candidates.size() < MOST_LINES_BACK; i--) {
            List<String> cells = cells(lines.get(i), separator);
            if (cells.stream().anyMatch(cell -> cell.chars().anyMatch(Character::isLetter))) {
                candidates.add(cells);
            }
        }
        List<String> units = List.of();
        for (List<String> cells : candidates) {
            if (units.isEmpty() && isUnits(cells) && candidates.size() > 1) {
                units = cells;
            } else if (cells.size() >= width && (width > 1 || cells.size() == 1) && namesSomething(cells)) {
                return withUnits(withRowsAbove(cells, lines, separator, candidates.indexOf(cells)), units);
            }
        }
        // Titles that are too few are still titles: the rows are then refused for having more cells.
        return !candidates.isEmpty()
                        && candidates.get(0).size() > 1
                        && candidates.get(0).stream()
                                .anyMatch(c -> !Heading.parse(c).axis().isEmpty())
                ? candidates.get(0)
                : List.of();
    }

    /**
     * Completes titles that repeat, or are bare axes, from up to two rows above them. A cell in such a row applies to
     * all columns up to the next filled cell, like a merged cell in a spreadsheet.
     *
     * @param back how many lines with letters lie between the titles and the first row
     */
    private static List<String> withRowsAbove(List<String> own, List<String> lines, char separator, int back) {
        List<String> lettered = lines.stream()
                .filter(line -> line.chars().anyMatch(Character::isLetter))
                .toList();
        List<String> titles = own;
        for (int line = lettered.size() - back - 2; line >= Math.max(0, lettered.size() - back - 3); line--) {
            List<String> above =
                    new LineCells(separator).split(lettered.get(line)).texts();
            if (above.size() < own.size()
                    || above.size() > own.size() + 1
                    || above.get(0).matches("[#%/].*")) {
                break;
            }
            List<String> joined = new ArrayList<>();
            String heading = "";
            for (int c = 0; c < own.size(); c++) {
                heading = above.get(c).isEmpty() ? heading : above.get(c);
                Heading.Role role = Heading.parse(titles.get(c)).role();
                joined.add(
                        role == Heading.Role.TIME || role == Heading.Role.LABEL
                                ? titles.get(c)
                                : join(heading, titles.get(c)));
            }
            if (Set.copyOf(joined).size() <= Set.copyOf(titles).size()
                    && motionColumns(joined) <= motionColumns(titles)) {
                break;
            }
            titles = joined;
        }
        return titles;
    }

    /** Joins an upper and a lower title. A bracketed unit in the upper one moves to the end. */
    private static String join(String upper, String lower) {
        Matcher unit = Pattern.compile("(.*?)\\s*([\\[(].*[\\])])").matcher(upper);
        return (unit.matches() ? unit.group(1) + " " + lower + " " + unit.group(2) : upper + " " + lower).strip();
    }

    private static long motionColumns(List<String> titles) {
        return titles.stream()
                .map(Heading::parse)
                .filter(h -> !h.axis().isEmpty() && Units.standard(h.sensor()) != null)
                .count();
    }

    private static List<String> cells(String line, char separator) {
        LineCells split = new LineCells(separator).split(line.replaceFirst("^\\s*(#+|%+|//) *(?![,;\t])", ""));
        List<String> cells = new ArrayList<>();
        for (String cell : split.texts().subList(0, split.filled())) {
            if (separator == LineCells.SPACES
                    && cells.size() > 0
                    && cell.matches("[\\[(].*")
                    && !cells.get(cells.size() - 1).matches(".*[\\])]")) {
                cells.add(cells.remove(cells.size() - 1) + " " + cell);
            } else {
                cells.add(cell);
            }
        }
        return cells;
    }

    private static boolean isUnits(List<String> cells) {
        List<String> filled = cells.stream().filter(cell -> !cell.isEmpty()).toList();
        return 2
                        * filled.stream()
                                .filter(cell -> Units.isKnown(cell)
                                        || UNIT.matcher(cell).matches())
                                .count()
                > filled.size();
    }

    /** Whether the cells can be titles. A preamble line such as "name, value", padded to the table's width, cannot. */
    private static boolean namesSomething(List<String> cells) {
        return 2
                                * cells.stream()
                                        .filter(cell -> cell.chars().anyMatch(Character::isLetter))
                                        .count()
                        >= cells.size()
                && !cells.get(0).endsWith(":");
    }

    private static List<String> withUnits(List<String> titles, List<String> units) {
        return IntStream.range(0, titles.size())
                .mapToObj(c -> {
                    String unit = c < units.size() ? units.get(c).replaceAll("^\\[(.*)]$|^\\((.*)\\)$", "$1$2") : "";
                    return unit.isEmpty() || unit.equals("-") ? titles.get(c) : titles.get(c) + " [" + unit + "]";
                })
                .toList();
    }
}
