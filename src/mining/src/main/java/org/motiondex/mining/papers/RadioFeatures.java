package org.motiondex.mining.papers;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.jspecify.annotations.Nullable;
import org.motiondex.mining.codec.Encoder;
import org.motiondex.mining.signal.Channel;
import org.motiondex.mining.signal.Moments;
import org.motiondex.mining.signal.Signal;

/**
 * Eleven features of 25 samples of a link's signal strength. docs/window-methods.md defines them.
 *
 * @param thresholds for each channel, the training medians of a step's size and of the product of two neighbouring steps
 */
record RadioFeatures(double rateHz, float[][] thresholds) implements FeatureExtractor {
    static final String KIND = "radio";

    /** Variance, root mean square and gradient sum: the three that the paper keeps. */
    static final int[] PUBLISHED = {5, 6, 7};

    private static final int SAMPLES = 25;

    static RadioFeatures fit(List<Signal> trials, List<String> channels) {
        double rate = median(
                trials.stream().flatMap(trial -> trial.channels().stream()).mapToDouble(Channel::rateHz));
        return new RadioFeatures(
                rate,
                channels.stream()
                        .map(name -> {
                            List<float[]> series = trials.stream()
                                    .flatMap(trial -> Stream.ofNullable(trial.channel(name)))
                                    .map(channel -> resampled(channel, rate))
                                    .toList();
                            return new float[] {
                                (float) median(series.stream().flatMapToDouble(RadioFeatures::steps)),
                                (float) median(series.stream()
                                        .flatMapToDouble(RadioFeatures::turns)
                                        .map(Math::abs))
                            };
                        })
                        .toArray(float[][]::new));
    }

    private static double median(DoubleStream values) {
        return new Median().evaluate(values.filter(Double::isFinite).toArray());
    }

    private static float[] resampled(Channel channel, double rate) {
        return channel.averaged(
                channel.start(), 1 / rate, (int) Math.round(channel.values().length / channel.rateHz() * rate));
    }

    private static DoubleStream steps(float[] values) {
        return IntStream.range(1, values.length).mapToDouble(k -> Math.abs(values[k] - values[k - 1]));
    }

    /** Above zero where the slope changes its sign. */
    private static DoubleStream turns(float[] values) {
        return IntStream.range(1, values.length - 1)
                .mapToDouble(k -> (values[k] - values[k - 1]) * (values[k] - values[k + 1]));
    }

    @Override
    public double windowSeconds() {
        return SAMPLES / rateHz;
    }

    @Override
    public double hopSeconds() {
        return windowSeconds();
    }

    @Override
    public int width() {
        return 11;
    }

    /** Sums and counts are scaled to a whole window, for one that is short or has gaps. */
    @Override
    public float @Nullable [] describe(Channel window, int number) {
        float[] a = resampled(window, rateHz);
        Moments moments = Moments.of(a);
        if (moments.count() < 4) {
            return null;
        }
        ToDoubleFunction<IntToDoubleFunction> mean = term -> IntStream.range(0, a.length)
                .filter(k -> !Float.isNaN(a[k]))
                .mapToDouble(term)
                .average()
                .orElseThrow();
        IntToDoubleFunction edge = k -> Math.min(1, 4 * Math.min(k + 1.0, a.length - k - 1.0) / a.length);
        double whole = (double) SAMPLES / moments.count();
        double absolute = mean.applyAsDouble(k -> Math.abs(a[k]));
        float step = Math.max(Float.MIN_NORMAL, thresholds[number][0]);
        return new float[] {
            (float) (SAMPLES * absolute),
            (float) absolute,
            (float) mean.applyAsDouble(k -> Math.abs(a[k]) * (edge.applyAsDouble(k) < 1 ? 0.5 : 1)),
            (float) mean.applyAsDouble(k -> Math.abs(a[k]) * edge.applyAsDouble(k)),
            (float) (SAMPLES * mean.applyAsDouble(k -> a[k] * a[k])),
            (float) (moments.variance() * moments.count() / (moments.count() - 1)),
            (float) Math.sqrt(mean.applyAsDouble(k -> a[k] * a[k])),
            (float) (whole * steps(a).filter(Double::isFinite).sum()),
            (float) (whole
                    * IntStream.range(1, a.length)
                            .filter(k -> (a[k] - moments.mean()) * (a[k - 1] - moments.mean()) < 0
                                    && Math.abs(a[k] - a[k - 1]) >= step)
                            .count()),
            (float) (whole
                    * turns(a).filter(turn -> turn > 0 && turn >= thresholds[number][1])
                            .count()),
            (float) (whole * steps(a).filter(size -> size >= step).count())
        };
    }

    @Override
    public void write(Encoder out) {
        out.text(KIND);
        out.real(rateHz);
        out.matrix(thresholds);
    }
}
