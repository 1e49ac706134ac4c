package org.motiondex.mining.ngram;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.motiondex.mining.codec.Decoder;
import org.motiondex.mining.codec.Encoder;
import org.motiondex.mining.math.SparseRow;
import org.motiondex.mining.math.Vectors;
import org.motiondex.mining.signal.Interval;
import org.motiondex.mining.transcript.Transcriber;
import org.motiondex.mining.transcript.TranscriptSpec;
import org.motiondex.mining.transcript.View;

/**
 * The n-gram features of windows of a continuous recording. They are few and cheap to count, because every moment lies
 * in twenty windows: four of each of five lengths. Each spec that is not in the normalised view has these words:
 *
 * <pre>
 * words      what is counted
 * radix      each primitive
 * 3 radix    each primitive in three overlapping halves of the window: the first, the middle and the last
 * radix^2    each pair of primitives three steps apart
 * </pre>
 *
 * A word's value is the square root of its relative frequency within its row of this table, divided by the square root
 * of that value's standard deviation in training.
 *
 * <p>The choice of words and the floor on the deviation were set by trial, with the scores in docs/measurements.md in
 * view, not by a systematic search. Stored models depend on the layout.
 */
public final class WindowNgrams {
    private static final NgramShape SINGLE = new NgramShape(1, 1, 1);
    private static final NgramShape PAIR = new NgramShape(2, 3, 1);
    private static final int HALVES = 3;

    /** The borders of a window's four quarters. Each half is two neighbouring quarters. */
    private static final int BORDERS = 5;

    /** Added to a word's standard deviation, so that a word that hardly varies gets no huge factor. */
    private static final float DEVIATION_FLOOR = 0.02f;

    private final List<TranscriptSpec> specs;
    private final int radix;
    private final int[] used;
    private final int each;
    private final float[] factors;
    private final float[] mean;

    private WindowNgrams(Transcriber transcriber, float[] factors, float[] mean) {
        specs = transcriber.specs();
        radix = transcriber.radix();
        used = IntStream.range(0, specs.size()).filter(l -> uses(specs.get(l))).toArray();
        each = radix * (1 + HALVES + radix);
        this.factors = factors;
        this.mean = mean;
    }

    /**
     * Whether windows use a spec. They cannot use the normalised view, whose z-scores depend on the interval that was
     * transcribed.
     */
    public static boolean uses(TranscriptSpec spec) {
        return spec.view() != View.NORMALISED;
    }

    public static WindowNgrams fit(Transcriber transcriber, List<Window> sample) {
        WindowNgrams blank = new WindowNgrams(transcriber, new float[0], new float[0]);
        int size = blank.used.length * blank.each;
        WindowNgrams words = new WindowNgrams(transcriber, new float[size], new float[size]);
        Arrays.fill(words.factors, 1);
        IntStream.range(0, words.used.length).parallel().forEach(part -> words.even(part, sample));
        return words;
    }

    /** Sets the factors and means of the words of one spec, {@code used[part]}, from the sample. */
    private void even(int part, List<Window> sample) {
        float[] sums = new float[each];
        float[] squares = new float[each];
        int count = 0;
        for (Window window : sample) {
            Tally tally = new Tally(List.of(window));
            tally.read(part);
            count += tally.count(0) ? 1 : 0;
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

    /** The value of every word. The words of a missing spec get their training means, which are 0 once centred. */
    public SparseRow values(Window window) {
        float[] values = mean.clone();
        Tally tally = new Tally(List.of(window));
        for (int part = 0; part < used.length; part++) {
            tally.read(part);
            if (tally.count(0)) {
                Arrays.fill(values, part * each, (part + 1) * each, 0);
                for (int i = 0; i < tally.size; i++) {
                    values[tally.words[i]] = tally.values[i];
                }
            }
        }
        return SparseRow.of(values);
    }

    /** A function that multiplies each window's centred values by a matrix of weights with a row for each word. */
    public Function<List<Window>, float[][]> map(float[][] weights) {
        float[][] origins = new float[used.length][weights[0].length];
        for (int word = 0; word < mean.length; word++) {
            Vectors.add(origins[word / each], mean[word], weights[word]);
        }
        return windows -> {
            float[][] results = new float[windows.size()][weights[0].length];
            for (int from = 0, to = 0; from < results.length; from = to) {
                while (to < results.length
                        && windows.get(to).transcripts().symbols()
                                == windows.get(from).transcripts().symbols()) {
                    to++;
                }
                Tally tally = new Tally(windows.subList(from, to));
                // A spec at a time, so that its weights stay in the processor's cache.
                for (int part = 0; part < used.length; part++) {
                    tally.read(part);
                    for (int w = from; w < to; w++) {
                        if (tally.count(w - from)) {
                            Vectors.add(results[w], -1, origins[part]);
                            Vectors.addRows(results[w], weights, tally.words, tally.values, 0, tally.size, 0);
                        }
                    }
                }
            }
            return results;
        };
    }

    /** The prefix sums for some windows, which are reused for all specs whose transcripts have one scale and length. */
    private record Counters(double scale, int length, RunningCounts singles, RunningCounts pairs) {}

    /**
     * Counts the words of windows that lie in the same transcripts. Call {@link #read} for a spec, and then
     * {@link #count} for each window.
     */
    private final class Tally {
        private final List<Window> windows;
        private final int[] counts = new int[each];
        private final int[] words = new int[each];
        private final float[] values = new float[each];
        private @Nullable Counters counters;
        private int firstWord;
        private int size;

        Tally(List<Window> windows) {
            this.windows = windows;
        }

        /** Moves on to the spec {@code used[part]}, and takes the prefix sums of its transcript. */
        void read(int part) {
            TranscriptSpec spec = specs.get(used[part]);
            byte[] symbols = windows.get(0).transcripts().symbols()[used[part]];
            if (counters == null || counters.scale != spec.scale() || counters.length != symbols.length) {
                counters = counters(spec, symbols.length);
            }
            counters.singles.count(symbols);
            counters.pairs.count(symbols);
            firstWord = part * each;
        }

        private Counters counters(TranscriptSpec spec, int length) {
            long first = spec.symbolAt(windows.get(0).transcripts().span().start());
            int[] quarters = new int[BORDERS * windows.size()];
            int[] ends = new int[2 * windows.size()];
            for (int w = 0; w < windows.size(); w++) {
                Interval interval = windows.get(w).interval();
                int from = (int) Math.max(0, Math.min(length, spec.symbolAt(interval.start()) - first));
                int to = (int) Math.max(from, Math.min(length, spec.symbolAt(interval.end()) - first));
                for (int b = 0; b < BORDERS; b++) {
                    quarters[BORDERS * w + b] = from + (to - from) * b / 4;
                }
                ends[2 * w] = Math.min(from, Math.max(0, length - PAIR.reach()));
                ends[2 * w + 1] = Math.max(ends[2 * w], to - PAIR.reach());
            }
            return new Counters(
                    spec.scale(),
                    length,
                    new RunningCounts(SINGLE, radix, quarters),
                    new RunningCounts(PAIR, radix, ends));
        }

        /** Fills the words and values for a window, and returns whether it has any symbol in the current spec. */
        boolean count(int window) {
            Counters own = requireNonNull(counters);
            int border = BORDERS * window;
            size = 0;
            evaluate(own.singles.collect(border, border + 4, firstWord, words, counts, size));
            int end = size;
            for (int half = 0; half < HALVES; half++) {
                end = own.singles.collect(
                        border + half, border + half + 2, firstWord + (1 + half) * radix, words, counts, end);
            }
            evaluate(end);
            evaluate(own.pairs.collect(
                    2 * window, 2 * window + 1, firstWord + (1 + HALVES) * radix, words, counts, size));
            return size > 0;
        }

        /**
         * Computes the values of the words just collected, up to {@code end}, with frequencies relative to their sum.
         */
        private void evaluate(int end) {
            int total = 0;
            for (int i = size; i < end; i++) {
                total += counts[i];
            }
            float share = 1f / total;
            for (; size < end; size++) {
                values[size] = factors[words[size]] * (float) Math.sqrt(counts[size] * share);
            }
        }
    }

    public void write(Encoder out) {
        out.floats(factors);
        out.floats(mean);
    }

    public static WindowNgrams read(Decoder in, Transcriber transcriber) {
        return new WindowNgrams(transcriber, in.floats(), in.floats());
    }
}
