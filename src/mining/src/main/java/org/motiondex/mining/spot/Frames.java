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

    /** Where each frame starts among a lens's symbols, and where the last one ends. */
    int[] symbolBorders(int position, Lens lens) {
        long origin = lens.symbolAt(transcripts.span().start());
        int length = transcripts.symbols()[position].length;
        int[] borders = new int[count() + 1];
        Arrays.setAll(borders, f ->
                (int) Math.max(0, Math.min(length, lens.symbolAt((first() + f) * timescale.hop()) - origin)));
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
        int[] slots = new int[radix + radix * radix];
        for (int i = 0; i < codes.length; i++) {
            slots[codes[i]] = i + 1;
        }
        int count = count();
        int reach = timescale.reach();
        float[][] totals = new float[codes.length][count + 2 * reach + 1];
        float[] present = new float[count];
        // Slot 0 takes the n-grams that nobody asked for, which spares the loop a branch.
        int[] tally = new int[codes.length + 1];
        for (int f = -reach; f < count + reach; f++) {
            int frame = Math.max(0, Math.min(count - 1, f));
            int seen = 0;
            for (int i = Math.max(0, Math.min(borders[frame], symbols.length - 1)); i < borders[frame + 1]; i++) {
                if (symbols[i] != Transcripts.GAP) {
                    seen++;
                    tally[slots[symbols[i]]]++;
                    int next = i + PAIR.reach() < symbols.length ? symbols[i + PAIR.reach()] : Transcripts.GAP;
                    tally[next == Transcripts.GAP ? 0 : slots[radix + symbols[i] * radix + next]]++;
                }
            }
            float each = seen == 0 ? 0 : 1f / seen;
            present[frame] = Math.min(1, seen);
            for (int i = 0; i < codes.length; i++) {
                totals[i][reach + f + 1] = totals[i][reach + f] + each * tally[i + 1];
                tally[i + 1] = 0;
            }
        }
        return new Counts(totals, present, reach);
    }
}
