package org.motiondex.formats.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The cells of one line, without their quotes and padding. */
public final class LineCells {
    /** As a separator, stands for any run of spaces and tabs. */
    public static final char SPACES = ' ';

    /** As a separator, stands for exactly one space, so two spaces in a row enclose an empty cell. */
    public static final char ONE_SPACE = '\u001f';

    private final char separator;
    private final boolean runsOfSpaces;
    private final boolean spacesPad;
    private byte[] bytes = new byte[0];
    private int[] starts = new int[16];
    private int[] ends = new int[16];
    private int count;

    public LineCells(char separator) {
        this.separator = separator == ONE_SPACE ? ' ' : separator;
        runsOfSpaces = separator == SPACES;
        spacesPad = separator != ONE_SPACE;
    }

    public LineCells split(Lines line) {
        return split(line.bytes(), line.start(), line.end());
    }

    public LineCells split(String line) {
        byte[] encoded = line.getBytes(UTF_8);
        return split(encoded, 0, encoded.length);
    }

    private LineCells split(byte[] line, int from, int lineEnd) {
        // Some programs end each row with a semicolon, whatever divides its cells.
        int to = separator != ';' && lineEnd > from && line[lineEnd - 1] == ';' ? lineEnd - 1 : lineEnd;
        bytes = line;
        count = 0;
        int at = from;
        while (at <= to) {
            while (at < to && isPadding(line[at])) {
                at++;
            }
            if (at == to && runsOfSpaces) {
                break;
            }
            int closing = at < to && line[at] == '"' ? closingQuote(at + 1, to) : -1;
            int end = cellEnd(Math.max(at, closing), to);
            if (closing >= 0) {
                add(at + 1, closing);
            } else {
                add(at, end);
            }
            at = end + 1;
        }
        return this;
    }

    private int cellEnd(int from, int to) {
        int at = from;
        while (at < to && bytes[at] != separator && (!runsOfSpaces || bytes[at] != '\t')) {
            at++;
        }
        return at;
    }

    private int closingQuote(int from, int to) {
        for (int at = from; at < to; at++) {
            if (bytes[at] == '"') {
                if (at + 1 == to || bytes[at + 1] != '"') {
                    return at;
                }
                at++;
            }
        }
        return -1;
    }

    private boolean isPadding(byte b) {
        return b <= ' ' && ((b == ' ' && spacesPad) || b == 0 || b == 0x1a || (b == '\t' && separator != '\t'));
    }

    private void add(int from, int to) {
        if (count == starts.length) {
            starts = Arrays.copyOf(starts, 2 * count);
            ends = Arrays.copyOf(ends, 2 * count);
        }
        int start = from;
        int end = to;
        while (end > start && isPadding(bytes[end - 1])) {
            end--;
        }
        while (start < end && isPadding(bytes[start])) {
            start++;
        }
        starts[count] = start;
        ends[count++] = end;
    }

    public int count() {
        return count;
    }

    /** The number of cells without the empty ones at the end. */
    public int filled() {
        int filled = count;
        while (filled > 0 && isEmpty(filled - 1)) {
            filled--;
        }
        return filled;
    }

    /** A cell past the end of the line is empty. */
    public boolean isEmpty(int cell) {
        return cell >= count || starts[cell] == ends[cell];
    }

    public String text(int cell) {
        return isEmpty(cell)
                ? ""
                : Lines.decode(bytes, starts[cell], ends[cell])
                        .replace("\"\"", "\"")
                        .replace('\u00a0', ' ')
                        .strip();
    }

    public boolean isUtf8(int cell) {
        return isEmpty(cell) || Lines.asUtf8(bytes, starts[cell], ends[cell]) != null;
    }

    public List<String> texts() {
        return IntStream.range(0, count).mapToObj(this::text).toList();
    }

    /** Whether the line is a remark: it starts with {@code #}, {@code %} or {@code //}. */
    public boolean isComment() {
        if (isEmpty(0)) {
            return false;
        }
        byte first = bytes[starts[0]];
        return first == '%'
                || (first == '#' && !text(0).matches("#[A-Z/0]+[!?]?"))
                || (first == '/' && text(0).startsWith("//"));
    }

    byte[] bytes() {
        return bytes;
    }

    int start(int cell) {
        return starts[cell];
    }

    int end(int cell) {
        return ends[cell];
    }
}
