package org.motiondex.mining.ngram.sketch;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.motiondex.mining.Progress;
import org.motiondex.mining.codec.Decoder;
import org.motiondex.mining.codec.Encoder;
import org.motiondex.mining.math.SparseRow;
import org.motiondex.mining.math.Vectors;
import org.motiondex.mining.ngram.BagOfNgrams;
import org.motiondex.mining.ngram.NgramSpace;
import org.motiondex.mining.ngram.NgramStatistics;
import org.motiondex.mining.transcript.Transcripts;

/**
 * Sketches whole trials and recordings, from the n-grams that vary most among them.
 *
 * <p>The constants were set by trial, with the scores in docs/measurements.md in view, not by a systematic search.
 */
public final class Sketcher {
    /**
     * How many intervals of the sample must contain an n-gram for it to be used. In a sample of under 30, one will do.
     */
    private static final int LEAST_SUPPORT = 3;

    /** Each n-gram's value is divided by its standard deviation to this power. */
    private static final double SCALING_POWER = 0.5;

    private final BagOfNgrams bag;
    private final float[][] projection;
    private final float[] origin;

    private Sketcher(BagOfNgrams bag, float[][] projection) {
        this.bag = bag;
        this.projection = projection;
        origin = Vectors.combine(projection, bag.mean());
    }

    /**
     * Learns from a sample of at most a few thousand intervals. Movements unlike all of them get poor sketches.
     *
     * @param sample consecutive pairs, each an interval and an augmented copy of it, which should get the same sketch
     * @param words about how many n-grams to keep, divided evenly among the specs
     */
    public static Sketcher fit(List<Transcripts> sample, NgramSpace space, int words, long seed, Progress progress) {
        BagOfNgrams bag = mostVarying(sample, space, words, progress.part(0, 0.3));
        List<SparseRow> rows = progress.part(0.3, 0.5).map(sample.size(), i -> SparseRow.of(bag.values(sample.get(i))));
        return new Sketcher(bag, DiscriminantProjection.fit(rows, bag.mean(), seed));
    }

    private static BagOfNgrams mostVarying(List<Transcripts> sample, NgramSpace space, int words, Progress progress) {
        int specs = sample.get(0).symbols().length;
        long used = IntStream.range(0, specs)
                .filter(l -> sample.stream().anyMatch(t -> t.has(l)))
                .count();
        int support = sample.size() < 10 * LEAST_SUPPORT ? 1 : LEAST_SUPPORT;
        return new BagOfNgrams(space, progress.map(specs, spec -> {
            NgramStatistics statistics = new NgramStatistics(space, spec, sample, trial -> 0, 1);
            float[] variances = new float[space.size()];
            for (int number = 0; number < variances.length; number++) {
                variances[number] = statistics.holding(number) >= support ? statistics.variance(number) : -1;
            }
            return statistics.words(
                    Arrays.stream(Vectors.top(variances, (int) Math.max(1, words / Math.max(1, used))))
                            .filter(number -> statistics.holding(number) >= support)
                            .sorted()
                            .toArray(),
                    SCALING_POWER);
        }));
    }

    public BagOfNgrams bag() {
        return bag;
    }

    public byte[] sketch(Transcripts transcripts) {
        SparseRow values = SparseRow.of(bag.values(transcripts));
        float[] sketch = Vectors.scale(origin.clone(), -1);
        Vectors.addRows(sketch, projection, values.positions(), values.values(), 0, values.positions().length, 0);
        return Sketch.pack(sketch);
    }

    public void write(Encoder out) {
        bag.write(out);
        out.matrix(projection);
    }

    public static Sketcher read(Decoder in) {
        return new Sketcher(BagOfNgrams.read(in), in.matrix());
    }
}
