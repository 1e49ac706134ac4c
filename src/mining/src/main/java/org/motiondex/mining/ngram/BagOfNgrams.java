package org.motiondex.mining.ngram;

import it.unimi.dsi.fastutil.floats.FloatArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.motiondex.mining.codec.Decoder;
import org.motiondex.mining.codec.Encoder;
import org.motiondex.mining.math.Vectors;
import org.motiondex.mining.transcript.TranscriptSpec;
import org.motiondex.mining.transcript.Transcripts;

/**
 * Turns transcripts into a bag-of-words vector. The words are the n-grams that were selected in training, numbered spec
 * after spec. A word's value is the square root of its relative frequency, times a factor that is lower for words that
 * vary more. The root and the factor both keep common n-grams from dominating.
 */
public final class BagOfNgrams {
    private final NgramSpace space;
    private final int[][] numbers;
    private final float[][] factors;
    private final float[] mean;
    private final int[] starts;

    /**
     * One spec's words: their numbers in the {@link NgramSpace} in ascending order, their factors, and their mean
     * values in training.
     */
    public record Words(int[] numbers, float[] factors, float[] mean) {}

    public BagOfNgrams(NgramSpace space, List<Words> specs) {
        this.space = space;
        numbers = specs.stream().map(Words::numbers).toArray(int[][]::new);
        factors = specs.stream().map(Words::factors).toArray(float[][]::new);
        starts = new int[numbers.length + 1];
        FloatArrayList means = new FloatArrayList();
        for (int spec = 0; spec < numbers.length; spec++) {
            means.addElements(means.size(), specs.get(spec).mean());
            starts[spec + 1] = means.size();
        }
        mean = means.toFloatArray();
    }

    public int size() {
        return mean.length;
    }

    public float[] mean() {
        return mean;
    }

    /** The number of a spec's first word. Its words end where the next spec's begin. */
    public int start(int spec) {
        return starts[spec];
    }

    public Ngram ngram(int word, List<TranscriptSpec> specs) {
        int spec = 0;
        while (starts[spec + 1] <= word) {
            spec++;
        }
        return space.ngram(specs.get(spec), numbers[spec][word - starts[spec]]);
    }

    /** The value of every word. The words of a missing spec get their training means, which are 0 once centred. */
    public float[] values(Transcripts transcripts) {
        float[] values = mean.clone();
        float[] shares = new float[space.size()];
        for (int spec = 0; spec < numbers.length; spec++) {
            if (transcripts.has(spec) && numbers[spec].length > 0) {
                byte[] symbols = transcripts.symbols()[spec];
                space.count(symbols, 0, symbols.length, shares);
                for (int i = 0; i < numbers[spec].length; i++) {
                    values[starts[spec] + i] = factors[spec][i] * (float) Math.sqrt(shares[numbers[spec][i]]);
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

    /** The cosine between two vectors of values, over only the words of the given specs. */
    public double cosine(float[] a, float[] b, IntPredicate specs) {
        float[] part = new float[a.length];
        float[] otherPart = new float[a.length];
        IntStream.range(0, numbers.length).filter(specs).forEach(spec -> {
            System.arraycopy(a, starts[spec], part, starts[spec], numbers[spec].length);
            System.arraycopy(b, starts[spec], otherPart, starts[spec], numbers[spec].length);
        });
        return Vectors.dot(Vectors.normalise(part), Vectors.normalise(otherPart));
    }

    public void write(Encoder out) {
        space.write(out);
        out.list(IntStream.range(0, numbers.length).boxed().toList(), spec -> {
            out.integers(numbers[spec]);
            out.floats(factors[spec]);
            out.floats(Arrays.copyOfRange(mean, starts[spec], starts[spec + 1]));
        });
    }

    public static BagOfNgrams read(Decoder in) {
        return new BagOfNgrams(NgramSpace.read(in), in.list(() -> new Words(in.integers(), in.floats(), in.floats())));
    }
}
