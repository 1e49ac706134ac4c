package org.motiondex.mining.sketch;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.motiondex.mining.algebra.Eigenpairs;
import org.motiondex.mining.algebra.SparseRow;
import org.motiondex.mining.algebra.Vectors;
import org.motiondex.mining.codec.Decoder;
import org.motiondex.mining.codec.Encoder;
import org.motiondex.mining.ngram.Census;
import org.motiondex.mining.ngram.GramSpace;
import org.motiondex.mining.ngram.Vocabulary;
import org.motiondex.mining.progress.Progress;
import org.motiondex.mining.transcript.Transcripts;

/**
 * Projects n-gram values on the directions that tell movements apart. These are mixes of the principal components,
 * chosen to vary little between an interval and a variation of it, so that a node worn askew or a faster person counts
 * for less than another movement. The strongest directions are damped, lest posture decide everything.
 */
public final class Sketcher {
    private static final int LEAST_SUPPORT = 3;
    private static final double WORD_EVENING = 0.5;
    private static final double NOISE_FLOOR = 0.3;
    private static final double SPREAD_EVENING = 0.3;
    private static final float PACKED_LENGTH = 160;

    private final Vocabulary vocabulary;
    private final float[][] projection;
    private final float[] origin;

    /** The size of a sketcher: how many n-grams it attends to, and the components of a sketch. */
    public record Size(int words, int components) {}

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
    public static Sketcher fit(List<Transcripts> sample, GramSpace space, Size size, long seed, Progress progress) {
        Vocabulary vocabulary = mostVarying(sample, space, size.words(), progress.part(0, 0.3));
        List<SparseRow> rows =
                progress.part(0.3, 0.5).map(sample.size(), i -> SparseRow.of(vocabulary.values(sample.get(i))));
        Eigenpairs axes = Eigenpairs.largest(
                SparseRow.products(rows, vocabulary.mean()), 2 * size.components(), new SplittableRandom(seed));
        progress.report(0.9);
        float[][] coefficients = new float[size.components()][rows.size()];
        if (axes.values().length > 0) {
            RealMatrix mix = steadyDirections(axes);
            for (int c = 0; c < Math.min(coefficients.length, mix.getColumnDimension()); c++) {
                for (int a = 0; a < axes.values().length; a++) {
                    Vectors.add(
                            coefficients[c],
                            (float) (mix.getEntry(a, c) / Math.sqrt(axes.values()[a])),
                            axes.vectors()[a]);
                }
            }
        }
        return new Sketcher(vocabulary, SparseRow.weigh(rows, vocabulary.mean(), Vectors.transpose(coefficients)));
    }

    /** The mixes of principal components that vary most between movements and least within pairs, one column each. */
    private static RealMatrix steadyDirections(Eigenpairs axes) {
        int count = axes.values().length;
        double[] deviations = Arrays.stream(axes.values()).map(Math::sqrt).toArray();
        RealMatrix differences = MatrixUtils.createRealMatrix(count, axes.vectors()[0].length / 2);
        for (int a = 0; a < count; a++) {
            for (int pair = 0; pair < differences.getColumnDimension(); pair++) {
                differences.setEntry(
                        a, pair, deviations[a] * (axes.vectors()[a][2 * pair] - axes.vectors()[a][2 * pair + 1]));
            }
        }
        RealMatrix within = differences.multiply(differences.transpose());
        double floor = NOISE_FLOOR * within.getTrace() / count + 1e-6;
        RealMatrix regular =
                within.add(MatrixUtils.createRealIdentityMatrix(count).scalarMultiply(floor));
        RealMatrix whitener = MatrixUtils.inverse(new CholeskyDecomposition(regular, 1e-6, 0).getLT());
        SingularValueDecomposition spread = new SingularValueDecomposition(
                MatrixUtils.createRealDiagonalMatrix(deviations).multiply(whitener));
        double[] evening = Arrays.stream(spread.getSingularValues())
                .map(s -> Math.pow(s, -SPREAD_EVENING))
                .toArray();
        return whitener.multiply(spread.getV()).multiply(MatrixUtils.createRealDiagonalMatrix(evening));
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

    /** A vector of unit length. */
    public float[] sketch(Transcripts transcripts) {
        SparseRow values = SparseRow.of(vocabulary.values(transcripts));
        float[] sketch = Vectors.scale(origin.clone(), -1);
        Vectors.addRows(sketch, projection, values.positions(), values.values(), 0, values.positions().length, 0);
        return Vectors.normalise(sketch);
    }

    /** A sketch in a byte for each component. */
    public static byte[] packed(float[] sketch) {
        byte[] packed = new byte[sketch.length];
        for (int i = 0; i < packed.length; i++) {
            packed[i] = (byte) Math.max(-127, Math.min(127, Math.round(sketch[i] * PACKED_LENGTH)));
        }
        return packed;
    }

    /** The cosine between a packed sketch and the one that starts at a position among others. */
    public static float cosine(byte[] sketch, byte[] others, int at) {
        int sum = 0;
        for (int i = 0; i < sketch.length; i++) {
            sum += sketch[i] * others[at + i];
        }
        return sum * (1 / (PACKED_LENGTH * PACKED_LENGTH));
    }

    public void write(Encoder out) {
        vocabulary.write(out);
        out.matrix(projection);
    }

    public static Sketcher read(Decoder in) {
        return new Sketcher(Vocabulary.read(in), in.matrix());
    }
}
