package org.motiondex.mining.spot;

import java.util.Arrays;
import org.motiondex.mining.ngram.GramShape;
import org.motiondex.mining.signal.Interval;
import org.motiondex.mining.transcript.Lens;
import org.motiondex.mining.transcript.Transcripts;

/** A stretch of transcripts without a gap, cut into the frames of one {@link Timescale}. */
record Frames(Transcripts transcripts, Interval stretch, Timescale timescale) {
    /** Steps between the two symbols of a pair, as in the n-grams of whole trials. */
    static final GramShape PAIR = new GramShape(2, 3, 1);

    int count() {
        return (int) Math.max(1, timescale.border(stretch.end()) - first());
    }

    private long first() {
        return timescale.border(stretch.start());
    }

    /** The frame border nearest to a time, from 0 to {@link #count()}. */
    int border(double time) {
        return (int) Math.max(0, Math.min(count(), timescale.border(time) - first()));
    }

    /** The frame that a time lies in, or else the nearest. */
    int at(double time) {
        return Math.min(count() - 1, border(time - timescale.hop() / 2));
    }

    Interval interval(int from, int to) {
        return new Interval((first() + from) * timescale.hop(), (first() + to) * timescale.hop()).within(stretch);
    }

    /** From scores of these frames, those of some frames among them. */
    float[][] cut(float[][] scores, Frames part) {
        int from = border(part.stretch.start());
        return Arrays.stream(scores)
                .map(row -> Arrays.copyOfRange(row, from, from + part.count()))
                .toArray(float[][]::new);
    }

    /** Puts the scores of some frames among these in their place. */
    void paste(float[][] scores, Frames part, float[][] into) {
        int from = border(part.stretch.start());
        for (int row = 0; row < scores.length; row++) {
            System.arraycopy(scores[row], 0, into[row], from, Math.min(part.count(), count() - from));
        }
    }

    /** Where each frame starts among a lens's symbols, and where the last one ends. */
    int[] symbolBorders(int position, Lens lens) {
        long origin = lens.symbolAt(transcripts.span().start());
        int length = transcripts.symbols()[position].length;
        int[] borders = new int[count() + 1];
        long first = first();
        for (int f = 0; f < borders.length; f++) {
            long symbol = lens.symbolAt((first + f) * timescale.hop()) - origin;
            borders[f] = symbol < 0 ? 0 : symbol > length ? length : (int) symbol;
        }
        return borders;
    }

    /**
     * Running totals of some n-grams of one lens. Past its ends the stretch is taken to go on as it ended.
     *
     * @param totals for each n-gram, the sum of its shares of the frames before each one, from {@code -reach} on
     * @param present for each frame, 1 when the lens has symbols there and else 0
     */
    record Counts(float[][] totals, float[] present, int reach) {
        /** The root of an n-gram's share of a span: the feature that templates weigh. */
        float root(int ngram, int from, int width) {
            return (float) Math.sqrt((totals[ngram][reach + from + width] - totals[ngram][reach + from]) / width);
        }
    }

    /** A primitive's code is its number, and a pair's is {@code radix} plus its code in {@link #PAIR}. */
    Counts count(int position, Lens lens, int radix, int[] codes) {
        byte[] symbols = transcripts.symbols()[position];
        int[] borders = symbolBorders(position, lens);
        // Symbols are raised by one, so that a gap is 0. Slot 0 takes the n-grams that nobody asked for, and slot 1 the
        // gaps, which spares the loop its branches.
        int base = radix + 1;
        int[] singles = new int[base];
        int[] pairs = new int[base * base];
        singles[0] = 1;
        for (int i = 0; i < codes.length; i++) {
            if (codes[i] < radix) {
                singles[codes[i] + 1] = i + 2;
            } else {
                pairs[codes[i] / radix * base + codes[i] % radix + 1] = i + 2;
            }
        }
        int count = count();
        int reach = timescale.reach();
        int width = codes.length + 2;
        int[] tally = new int[count * width];
        float[] each = new float[count];
        float[] present = new float[count];
        byte[] padded = Arrays.copyOf(symbols, symbols.length + PAIR.reach());
        Arrays.fill(padded, symbols.length, padded.length, Transcripts.GAP);
        int stride = PAIR.reach();
        for (int f = 0; f < count; f++) {
            int from = Math.max(0, Math.min(borders[f], symbols.length - 1));
            for (int i = from, row = f * width, to = borders[f + 1]; i < to; i++) {
                tally[row + singles[padded[i] + 1]]++;
                tally[row + pairs[(padded[i] + 1) * base + padded[i + stride] + 1]]++;
            }
            int seen = borders[f + 1] - from - tally[f * width + 1];
            each[f] = seen <= 0 ? 0 : 1f / seen;
            present[f] = seen <= 0 ? 0 : 1;
        }
        float[][] totals = new float[codes.length][];
        Arrays.setAll(totals, i -> totals(tally, i + 2, width, each, reach));
        return new Counts(totals, present, reach);
    }

    /** The running total of one column of a table with a row for each frame. */
    private static float[] totals(int[] tally, int column, int width, float[] each, int reach) {
        int count = each.length;
        float[] totals = new float[count + 2 * reach + 1];
        float first = each[0] * tally[column];
        float last = each[count - 1] * tally[(count - 1) * width + column];
        float sum = 0;
        for (int f = 1; f <= reach; f++) {
            sum += first;
            totals[f] = sum;
        }
        for (int f = 0, at = column; f < count; f++, at += width) {
            sum += each[f] * tally[at];
            totals[reach + f + 1] = sum;
        }
        for (int f = reach + count + 1; f < totals.length; f++) {
            sum += last;
            totals[f] = sum;
        }
        return totals;
    }
}
