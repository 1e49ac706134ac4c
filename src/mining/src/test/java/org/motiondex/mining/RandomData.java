package org.motiondex.mining;

import java.util.Random;
import java.util.stream.Stream;
import org.motiondex.mining.ngram.sketch.Sketch;
import org.motiondex.mining.transcript.Transcripts;

/** Inputs for property tests. */
public final class RandomData {
    private RandomData() {}

    public static float[] gaussians(Random random, int count) {
        float[] values = new float[count];
        for (int i = 0; i < count; i++) {
            values[i] = (float) random.nextGaussian();
        }
        return values;
    }

    public static float[][] table(Random random, int rows, int columns) {
        return Stream.generate(() -> gaussians(random, columns)).limit(rows).toArray(float[][]::new);
    }

    /** A transcript with runs, and now and then a gap. */
    public static byte[] symbols(Random random, int length, int radix) {
        byte[] symbols = new byte[length];
        for (int i = 0; i < length; i++) {
            symbols[i] = i > 0 && random.nextInt(3) == 0
                    ? symbols[i - 1]
                    : random.nextInt(25) == 0 ? Transcripts.GAP : (byte) random.nextInt(radix);
        }
        return symbols;
    }

    /** A sketch of about unit length. */
    public static byte[] sketch(Random random) {
        byte[] sketch = new byte[Sketch.COMPONENTS];
        for (int i = 0; i < sketch.length; i++) {
            sketch[i] = (byte) (20 * random.nextGaussian());
        }
        return sketch;
    }
}
