package org.motiondex.mining.window;

import java.util.List;
import org.motiondex.mining.learn.Classifier;
import org.motiondex.mining.learn.Fuzzy;
import org.motiondex.mining.learn.Rows;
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
    Describer describer(List<Signal> trials, List<String> channels) {
        return new MeanAndDeviation();
    }

    @Override
    Classifier classifier(Rows rows, List<String> channels, List<String> labels, Progress progress) {
        return Fuzzy.fit(rows, steps, progress);
    }
}
