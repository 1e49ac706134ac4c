package org.motiondex.agent.record;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The columns of a stream's lines: the node, the packet counter and the values. */
final class LineFormat {
    private static final Pattern SEPARATOR = Pattern.compile("\\s*[,;]\\s*|\\s+");
    private static final Pattern NUMBER = Pattern.compile(
            "[-+]?(\\d{1,20}\\.?\\d{0,20}|\\.\\d{1,20})([eE](-\\d?\\d|\\+?0?\\d))?|[-+]?\\d\\.\\d{1,20}[eE][-+]?[0-2]\\d|(?i)nan");
    private static final Pattern NODE = Pattern.compile("[\\p{L}\\p{N}][\\p{L}\\p{N}:_-]{0,39}");
    private static final Pattern COUNTER = Pattern.compile("\\d{1,15}");

    private final List<String> names;
    private final int node;
    private final int counter;
    private final int[] values;

    /** One whole line. Its node is empty, and its counter is -1, when the lines have none. */
    record Sample(String node, long counter, List<String> values) {}

    LineFormat(String header) {
        names = List.of(header.strip().split(header.matches(".*[,;\t].*") ? "\\s*[,;\t]\\s*" : " +"));
        node = find("node([ _]?id)?|id");
        counter = find("(packet[ _]?)?counter|seq");
        values = IntStream.range(0, names.size())
                .filter(c -> c != node && c != counter && !names.get(c).equals("-"))
                .toArray();
    }

    private int find(String regex) {
        return IntStream.range(0, names.size())
                .filter(c -> names.get(c).matches("(?i)" + regex))
                .findFirst()
                .orElse(-1);
    }

    /** Whether a line is several names, among them an x axis. */
    static boolean isHeader(String line) {
        List<String> cells = new LineFormat(line).names;
        return cells.size() > 1
                && cells.stream().allMatch(cell -> cell.matches("\\p{L}[^=:]*"))
                && cells.stream()
                        .anyMatch(cell -> cell.matches("(?i)(.*[ ._]|[agm]|acc|accel|gyro?|mag)?x([ _(\\[].*)?"));
    }

    /** The columns that are passed on. */
    List<String> titles() {
        return Arrays.stream(values).mapToObj(names::get).toList();
    }

    boolean hasNode() {
        return node >= 0;
    }

    boolean hasTime() {
        return find("(time|timestamp|millis|micros|t)([ _(\\[].*)?") >= 0;
    }

    /** Parses a line. Empty when it is garbled. */
    Optional<Sample> parse(String line) {
        String[] cells = SEPARATOR.split(line.strip(), 0);
        if (cells.length != names.size()
                || (node >= 0 && !NODE.matcher(cells[node]).matches())
                || (counter >= 0 && !COUNTER.matcher(cells[counter]).matches())
                || !Arrays.stream(values).allMatch(c -> NUMBER.matcher(cells[c]).matches())) {
            return Optional.empty();
        }
        return Optional.of(new Sample(
                node < 0 ? "" : cells[node],
                counter < 0 ? -1 : Long.parseLong(cells[counter]),
                Arrays.stream(values).mapToObj(c -> cells[c]).toList()));
    }
}
