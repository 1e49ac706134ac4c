package org.motiondex.mining.transcript;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;
import org.motiondex.mining.codec.Decoder;
import org.motiondex.mining.codec.Encoder;
import org.motiondex.mining.math.Clusters;
import org.motiondex.mining.math.Vectors;
import org.motiondex.mining.signal.Moments;

/**
 * The primitives of one spec: the codebook that quantizes its features.
 *
 * @param moments of each feature in the training data, for its z-scores
 * @param compressed whether z-scores are compressed by {@code asinh(2z)} before clustering, so that small movements get
 *     primitives too and large ones do not take them all
 */
record Alphabet(List<Moments> moments, boolean compressed, Clusters clusters) {
    // A lookup table of asinh(2z) for z from 0 to 64, read with linear interpolation. A larger z is clipped. Stored
    // alphabets depend on this function.
    private static final int TABLE_STEPS_PER_UNIT = 64;
    private static final float[] ASINH = new float[64 * TABLE_STEPS_PER_UNIT + 2];

    static {
        for (int i = 0; i < ASINH.length; i++) {
            ASINH[i] = (float) FastMath.asinh(2.0 * i / TABLE_STEPS_PER_UNIT);
        }
    }

    static Alphabet fit(float[][] points, Transcriber.Recipe recipe, boolean compressed, SplittableRandom random) {
        FeatureSeries sample = new FeatureSeries(Vectors.transpose(points));
        List<Moments> moments = sample.moments();
        float[][] prepared = Vectors.transpose(prepare(sample, moments, compressed));
        return new Alphabet(moments, compressed, recipe.clustering().fit(prepared, recipe.rule(), recipe.k(), random));
    }

    int size() {
        return clusters.centres().length;
    }

    List<Primitive> primitives(TranscriptSpec spec) {
        double second = spec.view() == View.DERIVATIVES ? 1 : 1 / spec.scale();
        return Primitive.distinguished(IntStream.range(0, size())
                .mapToObj(p -> {
                    float[] centre = clusters.centres()[p];
                    double[] scores = IntStream.range(0, centre.length)
                            .mapToDouble(f -> compressed ? Math.sinh(centre[f]) / 2 : centre[f])
                            .toArray();
                    double[] values = IntStream.range(0, centre.length)
                            .mapToDouble(f -> moments.get(f).mean()
                                    + scores[f] * moments.get(f).deviation())
                            .toArray();
                    return new Primitive(
                            (char) ('a' + p),
                            centre.length == 3 ? values[0] : null,
                            values[centre.length - 2] * second,
                            values[centre.length - 1] * second * second,
                            Primitive.describe(scores));
                })
                .toList());
    }

    byte[] spell(FeatureSeries series) {
        int[] primitives = clusters.assign(prepare(series, moments, compressed), series.length());
        byte[] symbols = new byte[primitives.length];
        for (int s = 0; s < symbols.length; s++) {
            symbols[s] = series.isGap(s) ? Transcripts.GAP : (byte) primitives[s];
        }
        return symbols;
    }

    private static float[][] prepare(FeatureSeries series, List<Moments> moments, boolean compressed) {
        float[][] features = series.standardised(moments).features();
        if (compressed) {
            Arrays.stream(features).forEach(Alphabet::compress);
        }
        return features;
    }

    private static void compress(float[] scores) {
        for (int i = 0; i < scores.length; i++) {
            float steps = Math.abs(scores[i]) * TABLE_STEPS_PER_UNIT;
            // Math.min is several times slower here, for its care with NaN and signed zeros.
            float position = steps > ASINH.length - 2 ? ASINH.length - 2 : steps;
            int below = (int) position;
            scores[i] = Math.copySign(ASINH[below] + (position - below) * (ASINH[below + 1] - ASINH[below]), scores[i]);
        }
    }

    void write(Encoder out) {
        out.list(moments, m -> m.write(out));
        out.flag(compressed);
        clusters.write(out);
    }

    static Alphabet read(Decoder in) {
        return new Alphabet(in.list(() -> Moments.read(in)), in.flag(), Clusters.read(in));
    }
}
