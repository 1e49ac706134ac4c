package org.motiondex.mining.ngram.sketch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.motiondex.mining.RandomData;
import org.motiondex.mining.SeededProperty;
import org.motiondex.mining.math.SparseRow;
import org.motiondex.mining.math.Vectors;
import org.motiondex.mining.model.Descriptor;
import org.motiondex.mining.signal.dtw.ResampledShape;

class SketchTest {
    private static double cosine(float[] a, float[] b) {
        return Vectors.dot(a, b) / Math.sqrt(Vectors.dot(a, a) * Vectors.dot(b, b));
    }

    @SeededProperty
    void packingKeepsTheCosine(@ForAll @DoubleRange(min = -3, max = 3) double shared, @ForAll Random random) {
        float[] a = RandomData.gaussians(random, Sketch.COMPONENTS);
        float[] b = RandomData.gaussians(random, Sketch.COMPONENTS);
        Vectors.add(b, (float) shared, a);
        assertThat((double) Sketch.cosine(Sketch.pack(a.clone()), Sketch.pack(b.clone())))
                .isCloseTo(cosine(a, b), within(0.015));
    }

    @Test
    void aClippedSketchIsStillItsOwnEqual() {
        float[] vector = new float[Sketch.COMPONENTS];
        vector[3] = 1;
        byte[] clipped = Sketch.pack(vector);
        assertThat(Sketch.cosine(clipped, clipped)).isLessThan(0.7f);
        Descriptor descriptor = new Descriptor(clipped, ResampledShape.EMPTY);
        assertThat(descriptor.similarity(descriptor)).isCloseTo(1, within(1e-6));
    }

    @Property(seed = "1", tries = 30)
    void cellsComeInTheOrderOfTheirCosines(@ForAll Random random) {
        CoarseQuantizer quantizer = CoarseQuantizer.fit(
                Stream.generate(() -> RandomData.sketch(random)).limit(100).toList(), 9, 1);
        byte[] query = RandomData.sketch(random);
        float[][] centres = Vectors.transpose(quantizer.centres());
        assertThat(Arrays.stream(quantizer.byNearness(query)).boxed().toList())
                .startsWith(quantizer.nearest(query))
                .hasSize(9)
                .doesNotHaveDuplicates()
                .isSortedAccordingTo(Comparator.comparingDouble(cell -> -cosine(centres[cell], Sketch.unpack(query))));
    }

    @Property(seed = "1", tries = 10)
    void theProjectionIgnoresWhatVariesWithinPairs(@ForAll Random random) {
        // Columns 0 and 1 tell the pairs apart. Columns 2 and 3 vary as much, but also within a pair.
        List<SparseRow> rows = new ArrayList<>();
        for (int pair = 0; pair < 100; pair++) {
            float[] kind = RandomData.gaussians(random, 2);
            for (int copy = 0; copy < 2; copy++) {
                rows.add(SparseRow.of(
                        new float[] {kind[0], kind[1], (float) random.nextGaussian(), (float) random.nextGaussian()}));
            }
        }
        double[] weights = Arrays.stream(DiscriminantProjection.fit(rows, new float[4], 1))
                .mapToDouble(column -> Math.sqrt(Vectors.dot(column, column)))
                .toArray();
        assertThat(Math.min(weights[0], weights[1])).isGreaterThan(1.6 * Math.max(weights[2], weights[3]));
    }
}
