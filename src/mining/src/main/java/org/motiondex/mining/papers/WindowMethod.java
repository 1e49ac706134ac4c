package org.motiondex.mining.papers;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.motiondex.mining.Progress;
import org.motiondex.mining.Refusal;
import org.motiondex.mining.model.Corpus;
import org.motiondex.mining.model.Model;
import org.motiondex.mining.model.Options;
import org.motiondex.mining.model.Schema;
import org.motiondex.mining.model.Trainer;
import org.motiondex.mining.signal.Example;
import org.motiondex.mining.signal.Moments;
import org.motiondex.mining.signal.Signal;

/** The training that the window methods share. */
abstract class WindowMethod implements Trainer {
    /** Trials beyond this many windows are left out, which bounds time and memory. */
    private static final int MOST_ROWS = 30_000;

    /** How many trials a feature extractor learns its thresholds from. A rule of thumb. */
    private static final int SAMPLED_TRIALS = 400;

    private final String name;
    private final String patterns;
    private final long seed;

    WindowMethod(String name, Options options) {
        this.name = name;
        patterns = options.text("channels", "");
        seed = options.seed();
    }

    long seed() {
        return seed;
    }

    /** Learns whatever the features need from a sample of the training trials. */
    abstract FeatureExtractor extractor(List<Signal> trials, List<String> channels);

    /** The rows have the extractor's numbers for each channel in turn. */
    abstract Classifier classifier(FeatureMatrix rows, List<String> channels, List<String> labels, Progress progress);

    @Override
    public List<Signal> windows(Signal trial) {
        return extractor(List.of(trial), trial.names()).windows(trial);
    }

    @Override
    public Model fit(Corpus given, Progress progress) {
        Schema schema = Schema.of(
                new Corpus(given.recordings().stream()
                        .filter(r -> !r.trials().isEmpty()
                                || given.recordings().stream()
                                        .allMatch(other -> other.trials().isEmpty()))
                        .toList()),
                patterns);
        List<Example> trials = schema.known(given).trials(seed);
        requireTwo(Example.labels(trials));
        FeatureExtractor extractor = extractor(
                trials.stream()
                        .limit(SAMPLED_TRIALS)
                        .map(trial -> trial.signal().get())
                        .toList(),
                schema.channels());
        List<float[]> features = new ArrayList<>();
        List<String> names = new ArrayList<>();
        for (int t = 0; t < trials.size() && features.size() < MOST_ROWS; t++) {
            progress.report(0.3 * t / trials.size());
            for (Signal window : extractor.windows(trials.get(t).signal().get())) {
                Optional<float[]> row = WindowModel.row(window, schema, extractor);
                if (row.isPresent()) {
                    features.add(row.get());
                    names.add(requireNonNull(trials.get(t).label()));
                }
            }
        }
        List<String> labels = requireTwo(names.stream().distinct().sorted().toList());
        FeatureMatrix rows = new FeatureMatrix(
                features.toArray(float[][]::new),
                names.stream().mapToInt(labels::indexOf).toArray(),
                labels.size());
        float[] means = new float[rows.width()];
        IntStream.range(0, means.length)
                .forEach(f -> means[f] = (float) Moments.of(rows.column(f)).mean());
        return new WindowModel(
                name,
                schema,
                labels,
                extractor,
                means,
                classifier(
                        rows.map(row -> WindowModel.filled(row, means)),
                        schema.channels(),
                        labels,
                        progress.part(0.3, 1)));
    }

    private List<String> requireTwo(List<String> labels) {
        if (labels.size() < 2) {
            throw Refusal.invalid("The method " + name + " needs trials of at least two labels, and there are " + labels
                    + ". Label some, or train multiscale, which needs none.");
        }
        return labels;
    }
}
