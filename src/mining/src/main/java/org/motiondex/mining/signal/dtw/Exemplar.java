package org.motiondex.mining.signal.dtw;

import java.util.List;

/**
 * One example of a movement, which is searched for in other signals by subsequence DTW.
 *
 * <p>The constants were set by trial, with the scores in docs/measurements.md in view, not by a systematic search.
 */
public record Exemplar(DownsampledSignal downsampled) {
    /** A first alignment with no higher {@link Alignment#fit} than this is dropped without being refined. */
    private static final double PROMISING = 0.05;

    /** The locally best alignments in the target whose fit is at least {@code leastFit}. They may overlap. */
    public List<Alignment> places(DownsampledSignal target, double leastFit) {
        return new SubsequenceDtw(downsampled, target)
                .minima().stream()
                        .filter(rough -> rough.fit() > PROMISING)
                        .map(rough -> refined(rough, target))
                        .filter(place -> place.fit() >= leastFit)
                        .toList();
    }

    /** The best fit anywhere in the target, and at least 0. */
    public double fit(DownsampledSignal target) {
        return places(target, 0).stream().mapToDouble(Alignment::fit).max().orElse(0);
    }

    /**
     * A difference in the channels' means distorts the warping path. When its square reaches a tenth of the exemplar's
     * variance, this shifts the exemplar by that difference, aligns it again nearby, and keeps the better result.
     */
    private Alignment refined(Alignment rough, DownsampledSignal target) {
        if (rough.posture() < 0.1 * rough.queryVariance()) {
            return rough;
        }
        return new SubsequenceDtw(
                        downsampled.shifted(rough.offsets()),
                        target.cut(rough.interval().widened(rough.interval().length() / 4)))
                .best()
                .map(a -> new Alignment(
                        a.interval(),
                        a.queryVariance(),
                        a.targetVariance(),
                        a.covariance(),
                        rough.posture(),
                        rough.offsets()))
                .filter(a -> a.fit() > rough.fit())
                .orElse(rough);
    }
}
