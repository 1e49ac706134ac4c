package org.motiondex.mining.template.spotting;

import java.util.List;
import org.motiondex.mining.codec.Decoder;
import org.motiondex.mining.codec.Encoder;
import org.motiondex.mining.ngram.sketch.Sketch;
import org.motiondex.mining.signal.dtw.DownsampledSignal;
import org.motiondex.mining.signal.dtw.Exemplar;

/**
 * One label of an {@link ExemplarSpotter}. It has exemplars when it names single movements, and sketches when it is
 * sustained.
 *
 * @param trust the confidence in the n-gram weights, from 0 with one trial to 1 with a dozen
 * @param alpha the score that an occurrence needs
 */
record Profile(String label, List<Exemplar> exemplars, List<byte[]> sketches, double trust, double alpha) {
    /** The largest fraction by which the n-gram weights can change a similarity. Models of format 1 depend on it. */
    private static final double WEIGHTS_SHARE = 0.6;

    boolean isSustained() {
        return exemplars.isEmpty();
    }

    /** The highest cosine between a window's sketch and any of the label's sketches. */
    double similarity(byte[] sketch) {
        float best = 0;
        for (byte[] own : sketches) {
            best = Math.max(best, Sketch.cosine(sketch, own));
        }
        return best;
    }

    /**
     * Raises a similarity to the label's trials when the weighted sum of n-grams is over 0.5, and lowers it when the
     * sum is under. That separates labels whose trials are similar.
     */
    double score(double similarity, float weighted) {
        double vote = 2 * Math.max(0, Math.min(1, weighted)) - 1;
        double bounded = Math.min(1, similarity);
        return bounded + trust * WEIGHTS_SHARE * vote * (vote > 0 ? Math.min(bounded, 1 - bounded) : bounded);
    }

    void write(Encoder out) {
        out.text(label);
        out.list(exemplars, exemplar -> exemplar.downsampled().write(out));
        out.list(sketches, out::bytes);
        out.real(trust);
        out.real(alpha);
    }

    static Profile read(Decoder in) {
        return new Profile(
                in.text(),
                in.list(() -> new Exemplar(DownsampledSignal.read(in))),
                in.list(in::bytes),
                in.real(),
                in.real());
    }
}
