package org.motiondex.formats.table;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.motiondex.formats.naming.Heading;
import org.motiondex.formats.naming.Units;
import org.motiondex.formats.text.Cells;

/** Finds the column titles among the lines before a table's first row. */
final class Titles {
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
                return withUnits(cells, units);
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

    private static List<String> cells(String line, char separator) {
        Cells split = new Cells(separator).split(line.replaceFirst("^\\s*(#+|%+|//) *(?![,;\t])", ""));
        List<String> cells = new ArrayList<>();
        for (String cell : split.texts().subList(0, split.filled())) {
            if (separator == Cells.SPACES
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

    /** A padded line of "name, value" is no row of titles. */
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
