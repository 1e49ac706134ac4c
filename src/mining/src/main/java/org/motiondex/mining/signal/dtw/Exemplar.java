package org.motiondex.mining.signal.dtw;

import java.util.List;

/** One example of a movement, to be found again. */
public record Exemplar(DownsampledSignal downsampled) {
    private static final double PROMISING = 0.05;

    /** Every place in the target that fits at least so well. Places may overlap. */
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

    /** A difference in posture bends the path, so the place is aligned again without it. */
    private Alignment refined(Alignment rough, DownsampledSignal target) {
        if (rough.posture() < 0.1 * rough.own()) {
            return rough;
        }
        return new SubsequenceDtw(
                        downsampled.shifted(rough.offsets()),
                        target.cut(rough.interval().widened(rough.interval().length() / 4)))
                .best()
                .map(a -> new Alignment(a.interval(), a.own(), a.found(), a.joint(), rough.posture(), rough.offsets()))
                .filter(a -> a.fit() > rough.fit())
                .orElse(rough);
    }
}
