package org.motiondex.formats.table;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.motiondex.formats.input.UnreadableException;
import org.motiondex.formats.naming.Heading;
import org.motiondex.formats.naming.Units;

/** Reads three columns such as {@code Acc1}, {@code Acc2} and {@code Acc3} as the axes x, y and z. */
final class NumberedAxes {
    private static final Pattern NUMBERED = Pattern.compile("(.*?\\p{L})[ _.\\[(]?(\\d)[\\])]?( ?[\\[(].*[\\])])?");

    private NumberedAxes() {}

    /** Renames columns with exactly three consecutive numbers, when their common name or unit is a motion sensor's. */
    static void rename(Layout layout) {
        List<String> titles = layout.titles();
        Map<String, SortedMap<Integer, Integer>> columnsByPattern = new TreeMap<>();
        for (int c = 0; c < titles.size(); c++) {
            Matcher parts = NUMBERED.matcher(titles.get(c));
            if (parts.matches() && Heading.parse(titles.get(c)).axis().isEmpty()) {
                columnsByPattern
                        .computeIfAbsent(
                                parts.group(1) + " \0" + requireNonNullElse(parts.group(3), ""), key -> new TreeMap<>())
                        .put(Integer.valueOf(parts.group(2)), c);
            }
        }
        columnsByPattern.forEach((pattern, columns) -> {
            Heading first = Heading.parse(pattern.replace('\0', 'x'));
            if (columns.size() == 3
                    && columns.firstKey() <= 1
                    && columns.lastKey() == columns.firstKey() + 2
                    && (Units.standard(first.sensor()) != null
                            || !Units.sensorOf(first.unit()).isEmpty())) {
                layout.warn("The columns "
                        + UnreadableException.list(
                                columns.values().stream().map(titles::get).toList())
                        + " were taken as the axes x, y and z.");
                columns.forEach((number, c) ->
                        titles.set(c, pattern.replace('\0', "xyz".charAt(number - columns.firstKey()))));
            }
        });
    }
}
