package org.motiondex.mining.transcript;

import java.util.Arrays;
import java.util.List;
import org.motiondex.mining.signal.Channel;
import org.motiondex.mining.signal.Interval;
import org.motiondex.mining.signal.Moments;

/** The features of one channel at each symbol's time: one array for each feature, with NaN in a gap. */
record FeatureSeries(float[][] features) {
    /** Level, slope and curvature over the span. */
    static FeatureSeries of(Channel channel, TranscriptSpec spec, Interval span) {
        return Smoother.allSeries(List.of(channel), List.of(spec), span)
                .values()
                .iterator()
                .next();
    }

    int length() {
        return features[0].length;
    }

    boolean isGap(int symbol) {
        return Float.isNaN(features[0][symbol]);
    }

    /** The features that the channel would have had as z-scores, given its moments. */
    FeatureSeries normalised(Moments channel) {
        double scale = channel.scale();
        return new FeatureSeries(
                new float[][] {shifted(0, channel.mean(), scale), shifted(1, 0, scale), shifted(2, 0, scale)});
    }

    /** Slope and curvature without the level. */
    FeatureSeries derivatives() {
        float[][] kept = {features[1].clone(), features[2].clone()};
        for (int s = 0; s < length(); s++) {
            if (isGap(s)) {
                kept[0][s] = Float.NaN;
                kept[1][s] = Float.NaN;
            }
        }
        return new FeatureSeries(kept);
    }

    List<Moments> moments() {
        return Arrays.stream(features).map(Moments::of).toList();
    }

    /** Each feature as a z-score. */
    FeatureSeries standardised(List<Moments> moments) {
        float[][] scores = new float[features.length][];
        Arrays.setAll(
                scores, f -> shifted(f, moments.get(f).mean(), moments.get(f).scale()));
        return new FeatureSeries(scores);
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
