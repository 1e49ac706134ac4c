package org.motiondex.formats.text;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;

/** Reads numbers with a decimal point or a decimal comma, and remembers which it has met. */
public final class Numbers {
    /** The result for a cell that is not a number. A missing value gives NaN instead. */
    public static final double INVALID = Double.NEGATIVE_INFINITY;

    private static final double[] POWERS =
            DoubleStream.iterate(1, power -> power * 10).limit(19).toArray();
    private static final Pattern MISSING =
            Pattern.compile("(?i)[-+]?(nan|inf|infinity|ovf)|na|n/a|#n/a|null|none|nil|-|--|\\?|");
    private static final Pattern DECIMAL = Pattern.compile("[-+]?(\\d+[.,]?\\d*|[.,]\\d+)([eE][-+]?\\d{1,3})?");
    private static final Pattern REGROUPED = Pattern.compile("-?\\d{1,3}(([.,])\\d{3})(\\2\\d{3})+");

    private boolean point;
    private boolean comma;

    /** The cell's number, NaN for an empty cell or a word for "missing", and else {@link #INVALID}. */
    public double parse(LineCells cells, int cell) {
        if (cells.isEmpty(cell)) {
            return Double.NaN;
        }
        byte[] bytes = cells.bytes();
        int from = cells.start(cell);
        int to = cells.end(cell);
        int first = bytes[from] == '-' ? from + 1 : from;
        int mark = -1;
        long digits = 0;
        for (int at = first; at < to; at++) {
            int digit = bytes[at] - '0';
            if (digit >= 0 && digit <= 9) {
                digits = digits * 10 + digit;
            } else if (mark < 0 && (bytes[at] == '.' || bytes[at] == ',')) {
                mark = at;
            } else {
                return unusual(cells, cell);
            }
        }
        int count = to - first - (mark < 0 ? 0 : 1);
        if (count == 0 || count > 18) {
            return unusual(cells, cell);
        }
        double value = digits;
        if (mark >= 0) {
            point |= bytes[mark] == '.';
            comma |= bytes[mark] == ',';
            value /= POWERS[to - mark - 1];
        }
        return first > from ? -value : value;
    }

    private double unusual(LineCells cells, int cell) {
        byte last = cells.bytes()[cells.end(cell) - 1];
        if (last >= '0' && last <= '9' && isScientific(cells.bytes(), cells.start(cell), cells.end(cell))) {
            point |= cells.bytes()[cells.start(cell) + 1] == '.';
            return bounded(JavaDoubleParser.parseDouble(
                    cells.bytes(), cells.start(cell), cells.end(cell) - cells.start(cell)));
        }
        String text = cells.text(cell).replace('\u2212', '-');
        if (text.length() < 400 && DECIMAL.matcher(text).matches()) {
            point |= text.contains(".");
            comma |= text.contains(",");
            return bounded(JavaDoubleParser.parseDouble(text.replace(',', '.')));
        }
        return MISSING.matcher(text).matches() ? Double.NaN : INVALID;
    }

    private static double bounded(double value) {
        // A round bound below the largest float, 3.4e38, which leaves room for the conversion of units.
        return Math.abs(value) < 1e30 ? value : INVALID;
    }

    /** Whether the bytes are digits with a point and perhaps an exponent, checked without making a string. */
    private static boolean isScientific(byte[] bytes, int from, int to) {
        int whole = bytes[from] == '-' ? from + 1 : from;
        int at = afterDigits(bytes, whole, to);
        if (at == whole || at == to || bytes[at] != '.') {
            return false;
        }
        at = afterDigits(bytes, at + 1, to);
        if (at + 1 < to && (bytes[at] | 0x20) == 'e') {
            at = afterDigits(bytes, bytes[at + 1] == '-' || bytes[at + 1] == '+' ? at + 2 : at + 1, to);
        }
        return at == to;
    }

    private static int afterDigits(byte[] bytes, int from, int to) {
        int at = from;
        while (at < to && bytes[at] >= '0' && bytes[at] <= '9') {
            at++;
        }
        return at;
    }

    /** Whether both a point and a comma were seen. One of them then groups thousands, so some numbers were misread. */
    public boolean mixed() {
        return point && comma;
    }

    /**
     * Whether the text is like 1.012.598.156: a spreadsheet took the decimal mark for a thousands separator, and the
     * number's magnitude is lost.
     */
    public static boolean isRegrouped(String text) {
        return REGROUPED.matcher(text).matches();
    }

    /** One number, or NaN when the text is none. */
    public static double of(String text) {
        double value = new Numbers().parse(new LineCells('\n').split(text), 0);
        return value == INVALID ? Double.NaN : value;
    }
}
