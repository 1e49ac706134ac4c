package org.motiondex.mining.template.spotting;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.motiondex.mining.signal.dtw.DownsampledSignal;

/**
 * Lowers a template's scores where the signal is far calmer than in any example. Without it, a pause in the posture of
 * a movement would match, because its n-grams are much the same. It does nothing for a label that is itself still.
 * <em>Energy</em> is the variance of the downsampled signal around a frame.
 *
 * <p>The constants were set by trial on the continuous data sets of docs/measurements.md, not by a systematic search.
 *
 * @param leastEnergy below this energy, a frame's scores fall in proportion to its energy
 */
record StillnessGate(double leastEnergy) {
    // The least energy is this fraction of this percentile of the energy in the examples' frames.
    private static final double LEAST_ENERGY_SHARE = 0.2;
    private static final double CALMEST_PERCENTILE = 10;

    /** About the variance of a body at rest. It is added to every energy, so that differences in noise do not count. */
    private static final double STILL_ENERGY = 0.005;

    static StillnessGate fit(List<FrameLabels> clips) {
        DoubleArrayList inExamples = new DoubleArrayList();
        for (FrameLabels clip : clips) {
            if (clip.clip().origin() == null && Arrays.asList(clip.kinds()).contains(FrameLabels.Kind.EXAMPLE)) {
                double[] energies =
                        energies(clip.frames(), clip.clip().content().downsampled());
                IntStream.range(clip.coreStart(), clip.coreEnd())
                        .filter(f -> clip.kinds()[f] == FrameLabels.Kind.EXAMPLE)
                        .forEach(f -> inExamples.add(energies[f]));
            }
        }
        return new StillnessGate(
                inExamples.isEmpty()
                        ? 0
                        : LEAST_ENERGY_SHARE * StatUtils.percentile(inExamples.toDoubleArray(), CALMEST_PERCENTILE));
    }

    /** For each frame, the energy within about a unit on either side. It is computed once for each half unit. */
    private static double[] energies(Frames frames, DownsampledSignal downsampled) {
        double[] energies = new double[frames.count()];
        int half = frames.timescale().half();
        for (int from = 0; from < energies.length; from += half) {
            int to = Math.min(energies.length, from + half);
            Arrays.fill(
                    energies,
                    from,
                    to,
                    STILL_ENERGY
                            + downsampled
                                    .cut(frames.interval(from - 3 * half / 2, to + 3 * half / 2))
                                    .energy());
        }
        return energies;
    }

    void apply(float[][] scores, Frames frames, DownsampledSignal downsampled) {
        if (leastEnergy > STILL_ENERGY) {
            double[] energies = energies(frames, downsampled);
            for (float[] part : scores) {
                for (int f = 0; f < part.length; f++) {
                    part[f] *= (float) Math.min(1, energies[f] / leastEnergy);
                }
            }
        }
    }
}
