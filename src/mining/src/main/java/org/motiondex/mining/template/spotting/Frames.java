package org.motiondex.mining.template.spotting;

import java.util.Arrays;
import org.motiondex.mining.ngram.NgramShape;
import org.motiondex.mining.signal.Interval;
import org.motiondex.mining.transcript.TranscriptSpec;
import org.motiondex.mining.transcript.Transcripts;

/** The transcripts of a gap-free interval, the <em>stretch</em>, cut into the frames of one {@link Timescale}. */
record Frames(Transcripts transcripts, Interval stretch, Timescale timescale) {
    /** A pair is two symbols three steps apart, as in the n-grams of whole trials. Stored templates depend on it. */
    static final NgramShape PAIR = new NgramShape(2, 3, 1);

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

    /** Copies out the scores of {@code part}, a subrange of these frames. */
    float[][] cut(float[][] scores, Frames part) {
        int from = border(part.stretch.start());
        return Arrays.stream(scores)
                .map(row -> Arrays.copyOfRange(row, from, from + part.count()))
                .toArray(float[][]::new);
    }

    /** Copies the scores of {@code part}, a subrange of these frames, to their position in {@code into}. */
    void paste(float[][] scores, Frames part, float[][] into) {
        int from = border(part.stretch.start());
        for (int row = 0; row < scores.length; row++) {
            System.arraycopy(scores[row], 0, into[row], from, Math.min(part.count(), count() - from));
        }
    }

    /** Where each frame starts among a spec's symbols, and where the last one ends. */
    int[] symbolBorders(int position, TranscriptSpec spec) {
        long origin = spec.symbolAt(transcripts.span().start());
        int length = transcripts.symbols()[position].length;
        int[] borders = new int[count() + 1];
        long first = first();
        for (int f = 0; f < borders.length; f++) {
            long symbol = spec.symbolAt((first + f) * timescale.hop()) - origin;
            borders[f] = symbol < 0 ? 0 : symbol > length ? length : (int) symbol;
        }
        return borders;
    }
}
