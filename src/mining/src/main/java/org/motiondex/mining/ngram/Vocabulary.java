package org.motiondex.mining.ngram;

import it.unimi.dsi.fastutil.floats.FloatArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.motiondex.mining.algebra.Vectors;
import org.motiondex.mining.codec.Decoder;
import org.motiondex.mining.codec.Encoder;
import org.motiondex.mining.transcript.Lens;
import org.motiondex.mining.transcript.Transcripts;

/**
 * The n-grams that a model attends to, numbered lens after lens, with the mean of each in training. An n-gram's value
 * is the square root of its share, times a factor. Both keep common n-grams from drowning the rest.
 */
public final class Vocabulary {
    private final GramSpace space;
    private final int[][] numbers;
    private final float[][] factors;
    private final float[] mean;
    private final int[] starts;

    /** One lens's part of a vocabulary: rising numbers in the space, their factors, and their mean values. */
    public record Words(int[] numbers, float[] factors, float[] mean) {}

    public Vocabulary(GramSpace space, List<Words> lenses) {
        this.space = space;
        numbers = lenses.stream().map(Words::numbers).toArray(int[][]::new);
        factors = lenses.stream().map(Words::factors).toArray(float[][]::new);
        starts = new int[numbers.length + 1];
        FloatArrayList means = new FloatArrayList();
        for (int lens = 0; lens < numbers.length; lens++) {
            means.addElements(means.size(), lenses.get(lens).mean());
            starts[lens + 1] = means.size();
        }
        mean = means.toFloatArray();
    }

    public int size() {
        return mean.length;
    }

    public float[] mean() {
        return mean;
    }

    /** The number of a lens's first word. Its words end where the next lens's begin. */
    public int start(int lens) {
        return starts[lens];
    }

    public Ngram ngram(int word, List<Lens> lenses) {
        int lens = 0;
        while (starts[lens + 1] <= word) {
            lens++;
        }
        return space.ngram(lenses.get(lens), numbers[lens][word - starts[lens]]);
    }

    /** The value of every word. A lens that the transcripts lack gets the means, so it says nothing either way. */
    public float[] values(Transcripts transcripts) {
        float[] values = mean.clone();
        float[] shares = new float[space.size()];
        for (int lens = 0; lens < numbers.length; lens++) {
            if (transcripts.has(lens) && numbers[lens].length > 0) {
                byte[] symbols = transcripts.symbols()[lens];
                space.count(symbols, 0, symbols.length, shares);
                for (int i = 0; i < numbers[lens].length; i++) {
                    values[starts[lens] + i] = factors[lens][i] * (float) Math.sqrt(shares[numbers[lens][i]]);
                }
            }
        }
        return values;
    }

    /** The values less their means, scaled to unit length. */
    public float[] centred(Transcripts transcripts) {
        float[] values = values(transcripts);
        Vectors.add(values, -1, mean);
        return Vectors.normalise(values);
    }

    /** The cosine between two rows of values, over the words of some lenses. */
    public double cosine(float[] a, float[] b, IntPredicate lenses) {
        float[] part = new float[a.length];
        float[] otherPart = new float[a.length];
        IntStream.range(0, numbers.length).filter(lenses).forEach(lens -> {
            System.arraycopy(a, starts[lens], part, starts[lens], numbers[lens].length);
            System.arraycopy(b, starts[lens], otherPart, starts[lens], numbers[lens].length);
        });
        return Vectors.dot(Vectors.normalise(part), Vectors.normalise(otherPart));
    }

    public void write(Encoder out) {
        space.write(out);
        out.list(IntStream.range(0, numbers.length).boxed().toList(), lens -> {
            out.integers(numbers[lens]);
            out.floats(factors[lens]);
            out.floats(Arrays.copyOfRange(mean, starts[lens], starts[lens + 1]));
        });
    }

    public static Vocabulary read(Decoder in) {
        return new Vocabulary(GramSpace.read(in), in.list(() -> new Words(in.integers(), in.floats(), in.floats())));
    }
}
