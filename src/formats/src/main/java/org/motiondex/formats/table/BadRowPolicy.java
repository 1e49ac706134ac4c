package org.motiondex.formats.table;

import java.util.List;
import java.util.function.Supplier;
import org.motiondex.formats.draft.Draft;
import org.motiondex.formats.input.UnreadableException;
import org.motiondex.formats.text.Numbers;

/** Counts the rows of a table that cannot be read, and decides whether to skip them or to refuse the file. */
final class BadRowPolicy {
    /**
     * One row in this many may have text where a number belongs. A rule of thumb, and a strict one, because such text
     * usually means a wrong column or format rather than damage.
     */
    private static final int ROWS_PER_BAD_CELL = 10_000;

    /**
     * One row in this many may be cut short or garbled. A rule of thumb, and a lenient one, because lossy links cause
     * such rows.
     */
    private static final int ROWS_PER_BROKEN_ROW = 10;

    /** With this many bad cells beyond the allowed share, the file is refused at once, to save reading the rest. */
    private static final int HOPELESS = 100_000;

    private static final String CURE =
            " Mend the file, skip the column with - in the columns parameter, or skip such rows with badRows=skip.";

    private final boolean skipAll;
    private final Tally cells = new Tally();
    private final Tally rows = new Tally();
    private long lastBrokenLine;

    private static final class Tally {
        private long count;
        private long line;
        private int column;
        private String cause = "";

        void add(long atLine, int atColumn, Supplier<String> why) {
            if (count++ == 0) {
                line = atLine;
                column = atColumn;
                cause = why.get();
            }
        }

        UnreadableException refusal() {
            return UnreadableException.at(
                    line, column, cause + (count > 1 ? " " + count + " rows are like this." : "") + CURE);
        }
    }

    BadRowPolicy(boolean skipAll) {
        this.skipAll = skipAll;
    }

    void badCell(long line, int column, String text, String expected, long goodRows) {
        if (Numbers.isRegrouped(text)) {
            throw UnreadableException.at(
                    line,
                    column + 1,
                    UnreadableException.quote(text)
                            + " is a number that a spreadsheet has destroyed: it took the decimal point for a thousands separator, and the size is lost. Send the device's original file, not one that a spreadsheet has saved.");
        }
        cells.add(line, column + 1, () -> UnreadableException.quote(text) + " is not " + expected + ".");
        if (!skipAll && cells.count > HOPELESS + goodRows / ROWS_PER_BAD_CELL) {
            throw cells.refusal();
        }
    }

    void brokenRow(long line, int found, int expected) {
        rows.add(
                line,
                Math.min(found, expected) + 1,
                () -> found == expected
                        ? "the row is cut short or damaged."
                        : "the row has " + found + " cells where " + expected + " are expected.");
        lastBrokenLine = line;
    }

    void finish(long goodRows, long lastLine, Draft draft) {
        if (cells.count > (skipAll && goodRows > 0 ? Long.MAX_VALUE : goodRows / ROWS_PER_BAD_CELL)) {
            throw cells.refusal();
        }
        long cutLast = lastBrokenLine == lastLine && goodRows > 0 ? 1 : 0;
        if (rows.count - cutLast > (skipAll && goodRows > 0 ? Long.MAX_VALUE : goodRows / ROWS_PER_BROKEN_ROW)) {
            throw rows.refusal();
        }
        for (Tally tally : List.of(cells, rows)) {
            if (tally.count > 0) {
                draft.skip(
                        tally.count,
                        "Skipped " + tally.count + (tally.count == 1 ? " row" : " rows, the first") + " at line "
                                + tally.line + ", column " + tally.column + ": " + tally.cause);
            }
        }
    }
}
