package org.motiondex.mining.window;

import java.util.List;
import org.motiondex.mining.learn.Classifier;
import org.motiondex.mining.learn.FuzzyClassifier;
import org.motiondex.mining.learn.FeatureMatrix;
import org.motiondex.mining.model.Options;
import org.motiondex.mining.progress.Progress;
import org.motiondex.mining.signal.Signal;

/** The smartphone's classifier of Braojos, Beretta, Constantin, Burg and Atienza. */
public final class NeuroFuzzy extends WindowMethod {
    public static final String NAME = "neuro-fuzzy";

    private final int steps;

    public NeuroFuzzy(Options options) {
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
