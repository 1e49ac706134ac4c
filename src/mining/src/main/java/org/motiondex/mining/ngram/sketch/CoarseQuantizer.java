package org.motiondex.mining.ngram.sketch;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.motiondex.mining.math.KMeans;
import org.motiondex.mining.math.Vectors;

/**
 * Divides the space of sketches into cells by k-means, so that a search may read only the cells near its query.
 *
 * @param centres the cells' centroids as unit vectors, with a row for each component and a column for each cell
 */
public record CoarseQuantizer(float[][] centres) {
    static CoarseQuantizer fit(List<byte[]> sketches, int count, long seed) {
        float[][] centres = KMeans.fit(
                        sketches.stream().map(Sketch::unpack).toArray(float[][]::new),
                        count,
                        new SplittableRandom(seed))
                .centres();
        Arrays.stream(centres).forEach(Vectors::normalise);
        return new CoarseQuantizer(Vectors.transpose(centres));
    }

    private int size() {
        return centres[0].length;
    }

    public int nearest(byte[] sketch) {
        return Vectors.highest(Vectors.combine(centres, Sketch.unpack(sketch)));
    }

    /** Every cell, the nearest first. */
    public int[] byNearness(byte[] sketch) {
        return Vectors.top(Vectors.combine(centres, Sketch.unpack(sketch)), size());
    }
}
