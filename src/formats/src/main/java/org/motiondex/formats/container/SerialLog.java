package org.motiondex.formats.container;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.motiondex.formats.draft.Draft;
import org.motiondex.formats.input.DeviceFile;
import org.motiondex.formats.naming.Units;
import org.motiondex.formats.text.Lines;
import org.motiondex.formats.text.Numbers;

/**
 * What an Arduino's serial monitor shows, as a table. Its lines may start with {@code 12:00:00.000 ->}, and may name
 * their values, as in {@code ax:0.1, ay:0.2}, on one line or several for each sample.
 */
public final class SerialLog {
    private static final Pattern STAMP = Pattern.compile("(\\d\\d:\\d\\d:\\d\\d\\.\\d+) -> ?(.*)");
    private static final Pattern PAIR =
            Pattern.compile("(\\p{Alpha}[\\w .]{0,40}?) {0,9}[:=]\\s{0,9}(-?\\d{1,20}(?:\\.\\d{1,20})?)(?![\\d:/-])");

    private SerialLog() {}

    /**
     * Whether the text is such a log. Only the second half of its lines is judged, to skip start-up messages. The
     * required shares of lines are rules of thumb.
     */
    public static boolean recognises(String head) {
        // Stamps and name-value pairs both need one of these characters. Without this shortcut, the patterns would take
        // a tenth of a short query's time.
        if (head.indexOf(':') < 0 && head.indexOf('=') < 0) {
            return false;
        }
        List<String> lines = head.lines().filter(line -> !line.isBlank()).toList();
        List<String> later = lines.subList(lines.size() / 2, lines.size());
        long named = later.stream()
                .filter(line -> PAIR.matcher(line).results().count() >= 3 && !line.startsWith("#"))
                .count();
        boolean onlyPairs =
                later.stream().filter(line -> PAIR.matcher(line).find()).count() > 0.8 * later.size();
        return later.size() >= 3
                && (later.stream().filter(STAMP.asMatchPredicate()).count() > later.size() / 2
                        || (onlyPairs && named > later.size() / 3 && !head.startsWith("Label:")));
    }

    public static List<DeviceFile> unpack(DeviceFile file, String head, Draft draft) throws IOException {
        draft.format("serial-log");
        Map<String, Long> counts = head.lines()
                .flatMap(line -> pairs(line).keySet().stream())
                .collect(Collectors.groupingBy(title -> title, LinkedHashMap::new, Collectors.counting()));
        long most = counts.values().stream().mapToLong(Long::longValue).max().orElse(0);
        List<String> titles = counts.keySet().stream()
                .filter(title -> most > 2 && counts.getOrDefault(title, 0L) > most / 2)
                .toList();
        try (Lines lines = Lines.of(file.path());
                TsvBuilder sheet = new TsvBuilder(draft.scratch())) {
            return List.of(file.unpacked(
                    titles.size() < 3
                            ? stamped(lines, sheet)
                            : named(lines, sheet, titles, head.contains(" -> "), draft),
                    file.hints().name()));
        }
    }

    private static Path stamped(Lines lines, TsvBuilder sheet) throws IOException {
        while (lines.next()) {
            Matcher stamped = STAMP.matcher(lines.text());
            String rest = stamped.matches() ? stamped.group(2).strip() : "";
            List<String> cells =
                    new ArrayList<>(Arrays.asList(rest.split(rest.matches(".*[,;\t].*") ? "\\s*[,;\t]\\s*" : " +")));
            if (!rest.isEmpty()) {
                cells.add(0, Double.isNaN(Numbers.of(cells.get(cells.size() - 1))) ? "time" : stamped.group(1));
            }
            sheet.add(cells);
        }
        return sheet.finish(List.of(), List.of());
    }

    /** Builds the table from name-value pairs. A new sample starts when a name repeats. */
    private static Path named(Lines lines, TsvBuilder sheet, List<String> named, boolean stamped, Draft draft)
            throws IOException {
        List<String> titles =
                stamped ? Stream.concat(Stream.of("time"), named.stream()).toList() : named;
        Map<String, String> sample = new HashMap<>();
        long incomplete = 0;
        for (boolean more = true; more; ) {
            more = lines.next();
            Map<String, String> pairs = more ? pairs(lines.text()) : new HashMap<>();
            pairs.keySet().retainAll(named);
            if (!sample.isEmpty() && (!more || pairs.keySet().stream().anyMatch(sample::containsKey))) {
                incomplete += sample.size() < titles.size() ? 1 : 0;
                sheet.add(titles.stream()
                        .map(title -> sample.getOrDefault(title, ""))
                        .toList());
                sample.clear();
            }
            if (stamped && !pairs.isEmpty()) {
                sample.putIfAbsent("time", STAMP.matcher(lines.text()).replaceFirst("$1"));
            }
            sample.putAll(pairs);
        }
        if (incomplete > 0) {
            draft.skip(incomplete, incomplete + " samples lack some of their values, which are stored as gaps.");
        }
        return sheet.finish(List.of(), titles);
    }

    /**
     * Parses a line's name-value pairs. A bare Y or Z inherits the words before the X, as in "Accel X: 1 Y: 2". A unit
     * at the end of the line applies to all its values.
     */
    private static Map<String, String> pairs(String line) {
        Map<String, String> pairs = new LinkedHashMap<>();
        List<MatchResult> found = PAIR.matcher(line).results().toList();
        String rest = found.isEmpty()
                ? ""
                : line.substring(found.get(found.size() - 1).end()).strip();
        String unit = Units.isKnown(rest) ? rest : "";
        String sensor = "";
        for (MatchResult pair : found) {
            String name = pair.group(1).strip();
            sensor = name.matches("(?i).+ x")
                    ? name.substring(0, name.length() - 1).replaceFirst("(?i)^rotation", "gyro")
                    : sensor;
            name = name.matches("(?i)[yz]|.+ x") ? sensor + name.charAt(name.length() - 1) : name;
            pairs.put(unit.isEmpty() ? name : name + " [" + unit + "]", pair.group(2));
        }
        return pairs;
    }
}
