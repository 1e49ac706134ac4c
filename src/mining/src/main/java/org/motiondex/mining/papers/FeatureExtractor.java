package org.motiondex.mining.papers;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.motiondex.mining.codec.Decoder;
import org.motiondex.mining.codec.Encoder;
import org.motiondex.mining.signal.Channel;
import org.motiondex.mining.signal.Interval;
import org.motiondex.mining.signal.Signal;

/** How a window of one channel becomes numbers. */
sealed interface FeatureExtractor permits DensityMap, MeanAndDeviation, RadioFeatures {
    double windowSeconds();

    double hopSeconds();

    /** The count of numbers for each channel. */
    int width();

    /** Null when the window has too few samples of this channel, which is the model's channel of that number. */
    float @Nullable [] describe(Channel window, int number);

    /** The windows that stand for a trial: one at each hop, and one at its end. A short trial is one window. */
    default List<Signal> windows(Signal trial) {
        List<Signal> windows = new ArrayList<>();
        for (Interval covered : trial.covered()) {
            double last = Math.max(0, covered.length() - windowSeconds());
            DoubleStream.concat(
                            DoubleStream.iterate(
                                    0, start -> start < last - hopSeconds() / 4, start -> start + hopSeconds()),
                            DoubleStream.of(last))
                    .mapToObj(start -> new Interval(covered.start() + start, covered.start() + start + windowSeconds())
                            .within(covered))
                    .filter(window -> window.length()
                            >= Math.min(windowSeconds(), trial.span().length()) / 2)
                    .forEach(window -> windows.add(trial.read(window)));
        }
        return windows.isEmpty() ? List.of(trial) : windows;
    }

    void write(Encoder out);

    static FeatureExtractor read(Decoder in) {
        return switch (in.text()) {
            case DensityMap.KIND -> new DensityMap(in.real(), in.real());
            case RadioFeatures.KIND -> new RadioFeatures(in.real(), in.matrix());
            default -> new MeanAndDeviation();
        };
    }
}
