package org.motiondex.mining.math;

import org.motiondex.mining.codec.Decoder;
import org.motiondex.mining.codec.Encoder;

/** Fitted clusters of points. */
public sealed interface Clusters permits KMeans, GaussianMixture {
    /** One row for each cluster. */
    float[][] centres();

    /** The cluster of each of the first {@code count} points, which are given as one array for each dimension. */
    int[] assign(float[][] columns, int count);

    void write(Encoder out);

    static Clusters read(Decoder in) {
        return in.flag() ? GaussianMixture.read(in) : new KMeans(in.matrix());
    }
}
