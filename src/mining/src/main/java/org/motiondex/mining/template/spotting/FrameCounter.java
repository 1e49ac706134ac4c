package org.motiondex.mining.template.spotting;

import java.util.Arrays;
import org.motiondex.mining.transcript.Transcriber;
import org.motiondex.mining.transcript.TranscriptSpec;

/**
 * Counts chosen n-grams in each of some frames. This is most of the work of matching and of learning a template, so
 * about a dozen counters are packed as bit fields into one long. With prefix sums of those, a symbol costs one addition
 * and a frame one subtraction.
 */
final class FrameCounter {
    private final Frames frames;
    private final Transcriber transcriber;

    /** The first symbol of each frame. It is cached for consecutive specs with the same scale and transcript length. */
    private int[] borders = new int[0];

    private double scale;
    private int length;

    /** The packed counts before each symbol, from the first border on. */
    private long[] running = new long[0];

    /**
     * Prefix sums of some n-grams of one spec. The first and last frame are repeated {@code reach} times, so that a
     * span may reach past the ends.
     *
     * @param totals for each n-gram and each frame from {@code -reach} on, the sum of the n-gram's relative frequencies
     *     in all earlier frames
     * @param present for each frame, 1 when the spec has symbols there and else 0
     */
    record Counts(float[][] totals, float[] present, int reach) {
        /** The square root of an n-gram's mean relative frequency in a span: the feature that templates weigh. */
        float root(int ngram, int from, int width) {
            return (float) Math.sqrt((totals[ngram][reach + from + width] - totals[ngram][reach + from]) / width);
        }
    }

    FrameCounter(Frames frames, Transcriber transcriber) {
        this.frames = frames;
        this.transcriber = transcriber;
    }

    /**
     * Counts n-grams of the spec at a position. A primitive's code is its number, and a pair's is the radix plus its
     * code in {@link Frames#PAIR}.
     */
    Counts count(int position, int[] codes) {
        TranscriptSpec spec = transcriber.specs().get(position);
        byte[] symbols = frames.transcripts().symbols()[position];
        if (spec.scale() != scale || symbols.length != length) {
            borders = frames.symbolBorders(position, spec);
            scale = spec.scale();
            length = symbols.length;
        }
        int bits = Integer.SIZE
                - Integer.numberOfLeadingZeros((int) (frames.timescale().hop() / spec.step()) + 2);
        // The lowest field of each long counts the symbols that are not gaps.
        int perLong = Long.SIZE / bits - 1;
        int count = borders.length - 1;
        int reach = frames.timescale().reach();
        Counts counts = new Counts(new float[codes.length][count + 2 * reach + 1], new float[count], reach);
        float[] each = new float[count];
        for (int from = 0; from < codes.length; from += perLong) {
            int to = Math.min(codes.length, from + perLong);
            long[] packed = packedCounts(symbols, increments(Arrays.copyOfRange(codes, from, to), bits));
            for (int f = 0; f < count && from == 0; f++) {
                int seen = (int) packed[f] & ((1 << bits) - 1);
                each[f] = seen == 0 ? 0 : 1f / seen;
                counts.present[f] = seen == 0 ? 0 : 1;
            }
            for (int i = from; i < to; i += 2) {
                int next = Math.min(i + 1, to - 1);
                addUp(
                        packed,
                        bits,
                        (1 + i - from) * bits,
                        (1 + next - from) * bits,
                        each,
                        counts.totals[i],
                        counts.totals[next]);
            }
        }
        return counts;
    }

    /**
     * A table of what one position adds to the packed counts. It is indexed by the symbol there and the symbol that
     * would complete a pair, each plus 1, so that a gap is 0.
     */
    private long[] increments(int[] codes, int bits) {
        int radix = transcriber.radix();
        int base = radix + 1;
        long[] increments = new long[base * base];
        Arrays.fill(increments, base, increments.length, 1);
        for (int i = 0; i < codes.length; i++) {
            long one = 1L << ((1 + i) * bits);
            if (codes[i] < radix) {
                for (int partner = 0; partner < base; partner++) {
                    increments[(codes[i] + 1) * base + partner] += one;
                }
            } else {
                increments[codes[i] / radix * base + codes[i] % radix + 1] += one;
            }
        }
        return increments;
    }

    /** Each frame's packed counts. A frame past the end of the transcript counts the last symbol. */
    private long[] packedCounts(byte[] symbols, long[] increments) {
        int last = Math.max(0, symbols.length - 1);
        int first = Math.min(borders[0], last);
        int end = borders[borders.length - 1];
        if (running.length <= end - first) {
            running = new long[end - first + 1];
        }
        run(symbols, first, end, transcriber.radix() + 1, increments, running);
        long[] packed = new long[borders.length - 1];
        for (int f = 0; f < packed.length; f++) {
            packed[f] = running[borders[f + 1] - first] - running[Math.min(borders[f], last) - first];
        }
        return packed;
    }

    private static void run(byte[] symbols, int first, int end, int base, long[] increments, long[] running) {
        int stride = Frames.PAIR.reach();
        long sum = 0;
        int i = first;
        for (int paired = Math.min(end, symbols.length - stride); i < paired; i++) {
            sum += increments[(symbols[i] + 1) * base + symbols[i + stride] + 1];
            running[i - first + 1] = sum;
        }
        for (; i < end; i++) {
            sum += increments[(symbols[i] + 1) * base];
            running[i - first + 1] = sum;
        }
    }

    /**
     * Unpacks two fields into prefix sums. Each addition waits for the one before it, so two independent sums in one
     * loop keep the processor busier than one.
     */
    private static void addUp(
            long[] packed, int bits, int shift, int otherShift, float[] each, float[] totals, float[] others) {
        int mask = (1 << bits) - 1;
        int reach = (totals.length - 1 - each.length) / 2;
        int last = each.length - 1;
        float sum = repeat(totals, 0, reach, each[0] * ((int) (packed[0] >>> shift) & mask));
        float other = repeat(others, 0, reach, each[0] * ((int) (packed[0] >>> otherShift) & mask));
        for (int f = 0; f < each.length; f++) {
            sum += each[f] * ((int) (packed[f] >>> shift) & mask);
            other += each[f] * ((int) (packed[f] >>> otherShift) & mask);
            totals[reach + f + 1] = sum;
            others[reach + f + 1] = other;
        }
        repeat(totals, reach + each.length, reach, each[last] * ((int) (packed[last] >>> shift) & mask));
        repeat(others, reach + each.length, reach, each[last] * ((int) (packed[last] >>> otherShift) & mask));
    }

    /** Extends a prefix sum by {@code count} equal increments, and returns its last value. */
    private static float repeat(float[] totals, int from, int count, float share) {
        float sum = totals[from];
        for (int f = from + 1; f <= from + count; f++) {
            sum += share;
            totals[f] = sum;
        }
        return sum;
    }
}
