package org.motiondex.mining.papers;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.motiondex.mining.Progress;
import org.motiondex.mining.math.Vectors;
import org.motiondex.mining.model.Options;
import org.motiondex.mining.signal.Signal;

/** Activity from the strength of radio links between nodes, by a small network. */
final class RadioMethod extends WindowMethod {
    static final String NAME = "radio";

    private final Selection selection;
    private final int perLink;
    private final int steps;

    private enum Selection {
        PAPER,
        GAIN
    }

    RadioMethod(Options options) {
        super(NAME, options);
        selection = options.choice("selection", Selection.PAPER);
        perLink = options.integer("featuresPerLink", 3, 1, 11);
        steps = options.integer("steps", 500, 1, 10_000);
    }

    @Override
    FeatureExtractor extractor(List<Signal> trials, List<String> channels) {
        return RadioFeatures.fit(trials, channels);
    }

    @Override
    Classifier classifier(FeatureMatrix rows, List<String> channels, List<String> labels, Progress progress) {
        int width = rows.width() / channels.size();
        int[] all = IntStream.range(0, rows.count()).toArray();
        int[] inputs = IntStream.range(0, channels.size())
                .flatMap(link -> {
                    float[] gains = new float[width];
                    IntStream.range(0, selection == Selection.GAIN ? width : 0)
                            .forEach(f -> gains[f] = (float) ThresholdSplit.best(rows, all, link * width + f)
                                    .gain());
                    return Arrays.stream(
                                    selection == Selection.GAIN ? Vectors.top(gains, perLink) : RadioFeatures.PUBLISHED)
                            .map(f -> link * width + f);
                })
                .toArray();
        return MultilayerPerceptron.fit(rows, inputs, steps, seed(), progress);
    }
}
