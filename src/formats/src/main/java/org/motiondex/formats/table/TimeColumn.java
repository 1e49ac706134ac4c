package org.motiondex.formats.table;

import java.util.ArrayList;
import java.util.List;
import org.motiondex.formats.draft.Clock;
import org.motiondex.formats.text.DateTimes;
import org.motiondex.formats.text.LineCells;
import org.motiondex.formats.text.Numbers;

/** Gives each row of a table its stamp: from a column of numbers or of dates, or by counting rows. */
final class TimeColumn {
    private final int column;
    private final int dateColumn;
    private final Clock.Kind kind;
    private final double tick;
    private final DateTimes dates;
    private final Numbers numbers = new Numbers();
    private final List<Clock> clocks = new ArrayList<>();
    private final boolean compact;
    private int fractionColumn = -1;
    private double fractionSeconds;
    private double stamp;

    /** A column of -1 counts rows. A date column of -1 means that any date is in the time's own cell. */
    TimeColumn(int column, int dateColumn, Clock.Kind kind, double tick, boolean compact, Layout layout) {
        this.column = column;
        this.dateColumn = dateColumn;
        this.kind = kind;
        this.tick = tick;
        dates = new DateTimes(layout.dayFirst());
        this.compact = compact;
    }

    /** Adds a second column that holds the fraction of a second, in ticks of the given length. */
    TimeColumn withFraction(int other, double seconds) {
        fractionColumn = other;
        fractionSeconds = seconds;
        return this;
    }

    boolean reads(int other) {
        return other == column || other == dateColumn || other == fractionColumn;
    }

    int column() {
        return column;
    }

    /** Reads the row's stamp. Returns false when the cell is neither a valid time nor empty. */
    boolean read(LineCells cells) {
        boolean valid = readWhole(cells);
        if (fractionColumn >= 0) {
            double fraction = numbers.parse(cells, fractionColumn) * fractionSeconds;
            stamp += fraction;
            return valid && !(fraction < 0 || fraction > 1);
        }
        return valid;
    }

    private boolean readWhole(LineCells cells) {
        if (kind == Clock.Kind.WALL) {
            stamp = compact
                    ? dates.parse(DateTimes.separated(cells.text(column)))
                    : dateColumn < 0
                            ? dates.parse(cells, column)
                            : dates.parse(cells.text(dateColumn) + " " + cells.text(column));
            return !Double.isNaN(stamp) || cells.isEmpty(column);
        }
        stamp = column < 0 ? 0 : numbers.parse(cells, column);
        return stamp != Numbers.INVALID;
    }

    /** The stamp that was last read, or NaN for an empty cell. Without a time column, the given row number. */
    double stamp(long row) {
        return column < 0 ? row : stamp;
    }

    Clock clock(double statedRate) {
        Clock clock = new Clock(kind).tick(tick).statedRate(statedRate);
        clocks.add(clock);
        return clock;
    }

    /** Sets the clocks' origin, zone and wrap-around period, which are known only after the last row. */
    void finish(Layout layout) {
        for (Clock clock : clocks) {
            if (kind == Clock.Kind.WALL) {
                clock.zeroAt(dates.origin()).zone(dates.offset()).period(dates.period());
            }
            layout.date(clock);
        }
    }
}
