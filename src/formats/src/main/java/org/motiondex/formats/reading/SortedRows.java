package org.motiondex.formats.reading;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.motiondex.formats.draft.Scratch;
import org.motiondex.formats.draft.SpillBuffer;
import org.motiondex.formats.input.UnreadableException;

/**
 * A feed's rows in the order of time, without exact repeats. A row is <em>late</em> when an earlier row of the file has
 * a greater stamp.
 *
 * <p>The shares that detect coarse stamps and a restarted clock are rules of thumb. They trade dropping or refusing
 * good rows against keeping duplicates.
 *
 * @param reordered the number of late rows
 */
record SortedRows(SpillBuffer stamps, List<SpillBuffer> columns, long reordered, long repeats) {
    /**
     * About this many values make one batch, which is sorted in memory. The batches are then merged. A round number
     * that bounds the heap.
     */
    private static final int BATCH_VALUES = 1 << 21;

    /** A row is compared with at most this many earlier rows of the same stamp, which bounds quadratic work. */
    private static final int MOST_IN_GROUP = 4096;

    /**
     * The file is refused when the running count in {@link #refuseOverlap} exceeds this. A few collisions may be
     * jitter.
     */
    private static final int FEWEST_CLASHES = 20;

    static SortedRows of(SpillBuffer stamps, List<SpillBuffer> columns, Scratch scratch) {
        long late = 0;
        long same = 0;
        long differing = 0;
        long turns = 0;
        double latest = Double.NEGATIVE_INFINITY;
        double previous = Double.NaN;
        for (long i = 0; i < stamps.size(); i++) {
            double stamp = stamps.get(i);
            late += stamp < latest ? 1 : 0;
            turns += stamp < previous ? 1 : 0;
            if (stamp == previous) {
                same++;
                differing += equal(columns, i, i - 1) ? 0 : 1;
            }
            latest = stamp > latest ? stamp : latest;
            previous = stamp;
        }
        // With coarse stamps, equal neighbouring rows come from a sensor at rest, and are not duplicates.
        boolean coarse = differing > stamps.size() / 5 || (same > 0.7 * stamps.size() && stamps.size() > 20);
        if (late == 0 && (coarse || same == differing)) {
            return new SortedRows(stamps, columns, 0, 0);
        }
        SortedRows sorted = sorted(stamps, columns, scratch);
        if (turns > 0 && turns < stamps.size() / 20 && !coarse) {
            sorted.refuseOverlap(StampDifferences.of(stamps).usual());
        }
        SortedRows distinct = sorted.withoutRepeats(coarse, scratch);
        return new SortedRows(distinct.stamps, distinct.columns, late, stamps.size() - distinct.stamps.size());
    }

    private static boolean equal(List<SpillBuffer> columns, long a, long b) {
        return columns.stream().allMatch(column -> Double.compare(column.get(a), column.get(b)) == 0);
    }

    private static SortedRows empty(int width, Scratch scratch) {
        return new SortedRows(
                scratch.doubles(), Stream.generate(scratch::floats).limit(width).toList(), 0, 0);
    }

    /** A stable sort. The result has one more column, which is 1 for a row that came late. */
    private static SortedRows sorted(SpillBuffer stamps, List<SpillBuffer> columns, Scratch scratch) {
        int batch = Math.max(1 << 16, BATCH_VALUES / (columns.size() + 4));
        SortedRows batches = empty(columns.size() + 1, scratch);
        double latest = Double.NEGATIVE_INFINITY;
        for (long from = 0; from < stamps.size(); from += batch) {
            double[] times = new double[(int) Math.min(batch, stamps.size() - from)];
            float[] values = new float[times.length];
            for (int i = 0; i < times.length; i++) {
                times[i] = stamps.get(from + i);
                values[i] = times[i] < latest ? 1 : 0;
                latest = Math.max(latest, times[i]);
            }
            int[] order = IntStream.range(0, times.length).toArray();
            IntArrays.mergeSort(order, (a, b) -> Double.compare(times[a], times[b]));
            Arrays.stream(order).forEach(i -> batches.stamps.add(times[i]));
            for (int c = columns.size(); c >= 0; c--) {
                for (int i = 0; i < values.length && c < columns.size(); i++) {
                    values[i] = (float) columns.get(c).get(from + i);
                }
                SpillBuffer target = batches.columns.get(c);
                Arrays.stream(order).forEach(i -> target.add(values[i]));
            }
        }
        return stamps.size() <= batch ? batches : batches.merged(batch, scratch);
    }

    /** The next row of one sorted batch. */
    private static final class Cursor {
        private final SortedRows rows;
        private final long end;
        private long at;

        Cursor(SortedRows all, long from, long end) {
            rows = new SortedRows(
                    all.stamps.reader(),
                    all.columns.stream().map(SpillBuffer::reader).toList(),
                    0,
                    0);
            at = from;
            this.end = end;
        }
    }

    private SortedRows merged(int batch, Scratch scratch) {
        PriorityQueue<Cursor> cursors =
                new PriorityQueue<>(Comparator.comparingDouble((Cursor c) -> c.rows.stamps.get(c.at))
                        .thenComparingLong(c -> c.at));
        for (long from = 0; from < stamps.size(); from += batch) {
            cursors.add(new Cursor(this, from, Math.min(stamps.size(), from + batch)));
        }
        SortedRows merged = empty(columns.size(), scratch);
        while (!cursors.isEmpty()) {
            Cursor cursor = cursors.remove();
            double until = cursors.isEmpty()
                    ? Double.POSITIVE_INFINITY
                    : cursors.element().rows.stamps.get(cursors.element().at);
            do {
                merged.append(cursor.rows, cursor.at++);
            } while (cursor.at < cursor.end && cursor.rows.stamps.get(cursor.at) < until);
            if (cursor.at < cursor.end) {
                cursors.add(cursor);
            }
        }
        return merged;
    }

    private void append(SortedRows source, long row) {
        stamps.add(source.stamps.get(row));
        for (int c = 0; c < columns.size(); c++) {
            columns.get(c).add(source.columns.get(c).get(row));
        }
    }

    /**
     * Refuses the file when many late rows nearly coincide in time with other rows but differ in value. Such rows do
     * not fill a gap: they are a second recording, on a clock that restarted.
     */
    private void refuseOverlap(double step) {
        SpillBuffer late = columns.get(columns.size() - 1);
        List<SpillBuffer> values = columns.subList(0, columns.size() - 1);
        long clashes = 0;
        for (long i = 1; i < stamps.size(); i++) {
            boolean near = late.get(i) != late.get(i - 1) && stamps.get(i) - stamps.get(i - 1) < 0.55 * step;
            clashes = near && !equal(values, i, i - 1)
                    ? clashes + 1
                    : Math.max(0, clashes - (i & 1) * (late.get(i) == late.get(i - 1) ? 1 : 0));
            if (clashes > FEWEST_CLASHES) {
                throw new UnreadableException(
                        "The time column runs twice over the stamps around "
                                + BigDecimal.valueOf(stamps.get(i)).toPlainString()
                                + " with different samples, as when a clock restarts or the rows of several nodes or people are mixed. Split the file,"
                                + " mark the column that tells them apart as node in the columns parameter, or skip the time column with - and give the rate parameter.");
            }
        }
    }

    private SortedRows withoutRepeats(boolean onlyLate, Scratch scratch) {
        SpillBuffer late = columns.get(columns.size() - 1);
        List<SpillBuffer> values = columns.subList(0, columns.size() - 1);
        SortedRows kept = empty(values.size(), scratch);
        long group = 0;
        for (long i = 0; i < stamps.size(); i++) {
            group = stamps.get(i) == stamps.get(group) ? Math.max(group, i - MOST_IN_GROUP) : i;
            boolean repeat = false;
            for (long j = group; j < i && !repeat && (!onlyLate || late.get(i) > 0); j++) {
                repeat = equal(values, i, j) && (!onlyLate || late.get(j) == 0);
            }
            if (!repeat) {
                kept.append(this, i);
            }
        }
        return kept;
    }
}
