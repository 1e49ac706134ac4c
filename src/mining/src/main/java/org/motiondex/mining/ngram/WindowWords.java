package org.motiondex.mining.ngram;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.motiondex.mining.algebra.SparseRow;
import org.motiondex.mining.algebra.Vectors;
import org.motiondex.mining.codec.Decoder;
import org.motiondex.mining.codec.Encoder;
import org.motiondex.mining.transcript.Lens;
import org.motiondex.mining.transcript.Transcriber;
import org.motiondex.mining.transcript.View;

/**
 * The n-grams by which windows of a continuous recording are judged. They are few and cheap to count, because every
 * second lies in twenty windows. For each lens of the measured view:
 *
 * <pre>
 * words      count
 * radix      each primitive
 * 3 radix    each primitive in the first, middle and last half
 * radix^2    each pair of primitives three steps apart
 * </pre>
 *
 * A word's value is the square root of its share, times a factor that evens out the words' deviations.
 */
public final class WindowWords {
    private static final int STRIDE = 3;
    private static final int HALVES = 3;
    private static final float DEVIATION_FLOOR = 0.02f;

    private final List<Lens> lenses;
    private final int radix;
    private final int[] used;
    private final int each;
    private final float[] factors;
    private final float[] mean;

    private WindowWords(Transcriber transcriber, float[] factors, float[] mean) {
        lenses = transcriber.lenses();
        radix = transcriber.radix();
        used = IntStream.range(0, lenses.size())
                .filter(l -> uses(lenses.get(l)))
                .toArray();
        each = radix * (1 + HALVES + radix);
        this.factors = factors;
        this.mean = mean;
    }

    /** The other view depends on where an interval's borders are. */
    public static boolean uses(Lens lens) {
        return lens.view() != View.NORMALISED;
    }

    public static WindowWords fit(Transcriber transcriber, List<Window> sample) {
        WindowWords blank = new WindowWords(transcriber, new float[0], new float[0]);
        int size = blank.used.length * blank.each;
        WindowWords words = new WindowWords(transcriber, new float[size], new float[size]);
        Arrays.fill(words.factors, 1);
        IntStream.range(0, words.used.length).parallel().forEach(part -> words.even(part, sample));
        return words;
    }

    private void even(int part, List<Window> sample) {
        Tally tally = new Tally();
        float[] sums = new float[each];
        float[] squares = new float[each];
        int count = 0;
        for (Window window : sample) {
            count += tally.count(window, part) ? 1 : 0;
            for (int i = 0; i < tally.size; i++) {
                sums[tally.words[i] - part * each] += tally.values[i];
                squares[tally.words[i] - part * each] += tally.values[i] * tally.values[i];
            }
        }
        for (int w = 0; w < each && count > 0; w++) {
            double deviation = Math.sqrt(Math.max(0, squares[w] / count - sums[w] * sums[w] / count / count));
            factors[part * each + w] = (float) (1 / Math.sqrt(deviation + DEVIATION_FLOOR));
            mean[part * each + w] = factors[part * each + w] * sums[w] / count;
        }
    }

    public float[] mean() {
        return mean;
    }

    /** The value of every word. A lens that the window lacks gets the means, so it says nothing either way. */
    public SparseRow values(Window window) {
        float[] values = mean.clone();
        Tally tally = new Tally();
        for (int part = 0; part < used.length; part++) {
            if (tally.count(window, part)) {
                Arrays.fill(values, part * each, (part + 1) * each, 0);
                for (int i = 0; i < tally.size; i++) {
                    values[tally.words[i]] = tally.values[i];
                }
            }
        }
        return SparseRow.of(values);
    }

    /** A linear function of the words' values less their means. The weights have a row for each word. */
    public Function<List<Window>, float[][]> map(float[][] weights) {
        float[][] origins = new float[used.length][weights[0].length];
        for (int word = 0; word < mean.length; word++) {
            Vectors.add(origins[word / each], mean[word], weights[word]);
        }
        return windows -> {
            float[][] results = new float[windows.size()][weights[0].length];
            Tally tally = new Tally();
            // A lens at a time, so that its weights stay in the processor's cache.
            for (int part = 0; part < used.length; part++) {
                for (int w = 0; w < results.length; w++) {
                    if (tally.count(windows.get(w), part)) {
                        Vectors.add(results[w], -1, origins[part]);
                        Vectors.addRows(results[w], weights, tally.words, tally.values, 0, tally.size, 0);
                    }
                }
            }
            return results;
        };
    }

    /** The words of one window in one lens. */
    private final class Tally {
        private final int[] counts = new int[each];
        private final SlidingCounts sliding = new SlidingCounts(radix, STRIDE);
        private final int[] words = new int[each + 1];
        private final float[] values = new float[each + 1];
        private int size;

        /** Returns whether the window has any symbol in the lens. */
        boolean count(Window window, int part) {
            Lens lens = lenses.get(used[part]);
            byte[] symbols = window.transcripts().symbols()[used[part]];
            long first = lens.symbolAt(window.transcripts().span().start());
            int from = (int) Math.max(
                    0, Math.min(symbols.length, lens.symbolAt(window.interval().start()) - first));
            int to = (int) Math.max(
                    from,
                    Math.min(symbols.length, lens.symbolAt(window.interval().end()) - first));
            size = 0;
            sliding.moveTo(symbols, from, to);
            for (int s = 0; s < radix; s++) {
                counts[s] = sliding.primitives(0, 4, s);
                for (int half = 0; half < HALVES; half++) {
                    counts[(1 + half) * radix + s] = sliding.primitives(half, half + 2, s);
                }
            }
            int pairs = (1 + HALVES) * radix;
            sliding.copyPairs(counts, pairs);
            collect(part, 0, radix);
            collect(part, radix, pairs);
            collect(part, pairs, each);
            return size > 0;
        }

        private void collect(int part, int from, int to) {
            int first = size;
            int total = 0;
            for (int w = from; w < to; w++) {
                words[size] = w;
                size += -counts[w] >>> 31;
                total += counts[w];
            }
            float share = 1f / total;
            for (int i = first; i < size; i++) {
                values[i] = factors[part * each + words[i]] * (float) Math.sqrt(counts[words[i]] * share);
                words[i] += part * each;
            }
        }
    }

    public void write(Encoder out) {
        out.floats(factors);
        out.floats(mean);
    }

    public static WindowWords read(Decoder in, Transcriber transcriber) {
        return new WindowWords(transcriber, in.floats(), in.floats());
    }
}
