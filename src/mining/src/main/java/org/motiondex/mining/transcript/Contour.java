package org.motiondex.mining.transcript;

import java.util.Arrays;
import java.util.List;
import org.motiondex.mining.signal.Channel;
import org.motiondex.mining.signal.Interval;
import org.motiondex.mining.signal.Moments;
import org.motiondex.mining.signal.Track;

/** The features of one channel at each symbol's time: one array for each feature, with NaN in a gap. */
record Contour(float[][] features) {
    /** Level, slope and curvature over the span. Smoothing never reaches across a gap. */
    static Contour of(Channel channel, Lens lens, Interval span) {
        long first = lens.symbolAt(span.start());
        int count = (int) Math.max(0, lens.symbolAt(span.end()) - first);
        float[][] features = new float[3][count];
        Arrays.fill(features[0], Float.NaN);
        Kernel kernel = Kernel.of(lens.scale() * channel.rateHz());
        Track track = channel.track();
        for (int[] run : channel.runs()) {
            float[] padded = padded(channel.values(), run[0], run[1], kernel.radius() + 1);
            double start = track.timeOf(run[0]);
            int to = (int) Math.min(count, lens.symbolAt(track.timeOf(run[1])) - first);
            for (int s = (int) Math.max(0, lens.symbolAt(start) - first); s < to; s++) {
                double position = ((first + s) * lens.step() - start) * channel.rateHz();
                long phases = (long) (position * Kernel.PHASES + 0.5001);
                smooth(padded, (int) (phases / Kernel.PHASES) + 2, kernel, (int) (phases % Kernel.PHASES), features, s);
            }
        }
        return new Contour(features);
    }

    private static float[] padded(float[] values, int from, int to, int margin) {
        float[] padded = new float[to - from + 2 * margin];
        System.arraycopy(values, from, padded, margin, to - from);
        Arrays.fill(padded, 0, margin, values[from]);
        Arrays.fill(padded, padded.length - margin, padded.length, values[to - 1]);
        return padded;
    }

    private static void smooth(float[] samples, int from, Kernel kernel, int phase, float[][] features, int symbol) {
        float[] levels = kernel.level()[phase];
        float[] slopes = kernel.slope()[phase];
        float[] curvatures = kernel.curvature()[phase];
        // Working from the middle sample makes a constant channel's slope exactly zero.
        float middle = samples[from + kernel.radius()];
        float level = 0;
        float slope = 0;
        float curvature = 0;
        for (int i = 0; i < levels.length; i++) {
            float value = samples[from + i] - middle;
            level += levels[i] * value;
            slope += slopes[i] * value;
            curvature += curvatures[i] * value;
        }
        features[0][symbol] = middle + level;
        features[1][symbol] = slope;
        features[2][symbol] = curvature;
    }

    int length() {
        return features[0].length;
    }

    boolean isGap(int symbol) {
        return Float.isNaN(features[0][symbol]);
    }

    /** The contour of the channel's z-scores. */
    Contour normalised(Moments channel) {
        double scale = channel.scale();
        return new Contour(
                new float[][] {shifted(0, channel.mean(), scale), shifted(1, 0, scale), shifted(2, 0, scale)});
    }

    /** Slope and curvature without the level. */
    Contour derivatives() {
        float[][] kept = {features[1].clone(), features[2].clone()};
        for (int s = 0; s < length(); s++) {
            if (isGap(s)) {
                kept[0][s] = Float.NaN;
                kept[1][s] = Float.NaN;
            }
        }
        return new Contour(kept);
    }

    List<Moments> moments() {
        return Arrays.stream(features).map(Moments::of).toList();
    }

    /** Each feature as a z-score. */
    Contour standardised(List<Moments> moments) {
        float[][] scores = new float[features.length][];
        Arrays.setAll(
                scores, f -> shifted(f, moments.get(f).mean(), moments.get(f).scale()));
        return new Contour(scores);
    }

    private float[] shifted(int feature, double mean, double scale) {
        float[] values = features[feature];
        float[] result = new float[values.length];
        float centre = (float) mean;
        float factor = (float) scale;
        for (int i = 0; i < values.length; i++) {
            result[i] = (values[i] - centre) * factor;
        }
        return result;
    }
}
