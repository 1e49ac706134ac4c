package org.motiondex.mining.papers;

import java.util.List;
import org.motiondex.mining.Progress;
import org.motiondex.mining.model.Options;
import org.motiondex.mining.signal.Signal;

/** The smartphone's classifier of Braojos, Beretta, Constantin, Burg and Atienza. */
final class NeuroFuzzyMethod extends WindowMethod {
    static final String NAME = "neuro-fuzzy";

    private final int steps;

    NeuroFuzzyMethod(Options options) {
        super(NAME, options);
        steps = options.integer("steps", 200, 0, 10_000);
    }

    @Override
    FeatureExtractor extractor(List<Signal> trials, List<String> channels) {
        return new MeanAndDeviation();
    }

    @Override
    Classifier classifier(FeatureMatrix rows, List<String> channels, List<String> labels, Progress progress) {
        return FuzzyClassifier.fit(rows, steps, progress);
    }
}
