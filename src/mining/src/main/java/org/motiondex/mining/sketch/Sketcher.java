package org.motiondex.mining.sketch;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.motiondex.mining.algebra.SparseRow;
import org.motiondex.mining.algebra.Vectors;
import org.motiondex.mining.codec.Decoder;
import org.motiondex.mining.codec.Encoder;
import org.motiondex.mining.ngram.Census;
import org.motiondex.mining.ngram.GramSpace;
import org.motiondex.mining.ngram.Vocabulary;
import org.motiondex.mining.progress.Progress;
import org.motiondex.mining.transcript.Transcripts;

/** Sketches whole trials and recordings, from the n-grams that vary most among them. */
public final class Sketcher {
    private static final int LEAST_SUPPORT = 3;
    private static final double WORD_EVENING = 0.5;

    private final Vocabulary vocabulary;
    private final float[][] projection;
    private final float[] origin;

    private Sketcher(Vocabulary vocabulary, float[][] projection) {
        this.vocabulary = vocabulary;
        this.projection = projection;
        origin = Vectors.combine(projection, vocabulary.mean());
    }

    /**
     * Learns from a sample of at most a few thousand intervals. Movements unlike all of them get poor sketches.
     *
     * @param sample pairs, one after another, that should get the same sketch: an interval and a variation of it
     */
    public static Sketcher fit(List<Transcripts> sample, GramSpace space, int words, long seed, Progress progress) {
        Vocabulary vocabulary = mostVarying(sample, space, words, progress.part(0, 0.3));
        List<SparseRow> rows =
                progress.part(0.3, 0.5).map(sample.size(), i -> SparseRow.of(vocabulary.values(sample.get(i))));
        return new Sketcher(vocabulary, SteadyProjection.fit(rows, vocabulary.mean(), seed));
    }

    private static Vocabulary mostVarying(List<Transcripts> sample, GramSpace space, int words, Progress progress) {
        int lenses = sample.get(0).symbols().length;
        long used = IntStream.range(0, lenses)
                .filter(l -> sample.stream().anyMatch(t -> t.has(l)))
                .count();
        int support = sample.size() < 10 * LEAST_SUPPORT ? 1 : LEAST_SUPPORT;
        return new Vocabulary(space, progress.map(lenses, lens -> {
            Census census = new Census(space, lens, sample, trial -> 0, 1);
            float[] variances = new float[space.size()];
            for (int number = 0; number < variances.length; number++) {
                variances[number] = census.holding(number) >= support ? census.variance(number) : -1;
            }
            return census.words(
                    Arrays.stream(Vectors.top(variances, (int) Math.max(1, words / Math.max(1, used))))
                            .filter(number -> census.holding(number) >= support)
                            .sorted()
                            .toArray(),
                    WORD_EVENING);
        }));
    }

    public Vocabulary vocabulary() {
        return vocabulary;
    }

    public byte[] sketch(Transcripts transcripts) {
        SparseRow values = SparseRow.of(vocabulary.values(transcripts));
        float[] sketch = Vectors.scale(origin.clone(), -1);
        Vectors.addRows(sketch, projection, values.positions(), values.values(), 0, values.positions().length, 0);
        return Sketch.pack(sketch);
    }

    public void write(Encoder out) {
        vocabulary.write(out);
        out.matrix(projection);
    }

    public static Sketcher read(Decoder in) {
        return new Sketcher(Vocabulary.read(in), in.matrix());
    }
}
