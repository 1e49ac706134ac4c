package org.motiondex.mining.papers;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.motiondex.mining.codec.Encoder;
import org.motiondex.mining.signal.Channel;
import org.motiondex.mining.signal.Moments;

/** The two features of Braojos, Beretta, Constantin, Burg and Atienza, over 4 s every 2 s. */
record MeanAndDeviation() implements FeatureExtractor {
    static final List<String> STATISTICS = List.of("mean", "deviation");

    @Override
    public double windowSeconds() {
        return 4;
    }

    @Override
    public double hopSeconds() {
        return 2;
    }

    @Override
    public int width() {
        return 2;
    }

    @Override
    public float @Nullable [] describe(Channel window, int number) {
        Moments moments = Moments.of(window.values());
        return moments.count() < 2 ? null : new float[] {(float) moments.mean(), (float) moments.deviation()};
    }

    /** The name under which a base station sends one of a channel's features: {@code hip.acc-mean.x}. */
    static String sentName(String channel, int statistic) {
        String sensor = Channel.sensorOf(channel);
        return sensor + "-" + STATISTICS.get(statistic) + channel.substring(sensor.length());
    }

    @Override
    public void write(Encoder out) {
        out.text("mean-and-deviation");
    }
}
