package org.motiondex.mining.papers;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.motiondex.mining.Progress;
import org.motiondex.mining.Refusal;
import org.motiondex.mining.model.Options;
import org.motiondex.mining.signal.Signal;

/** Density maps of SAX words, with any of their paper's six classifiers. */
final class DensityMapMethod extends WindowMethod {
    static final String NAME = "density-map";

    private final DensityMap map;
    private final Kind kind;
    private final Axes axes;
    private final Map<String, String> groups;

    private enum Kind {
        BAYES_NET,
        NAIVE_BAYES,
        LOGISTIC,
        LOGIT_BOOST,
        ROTATION_FOREST,
        RANDOM_FOREST
    }

    private enum Axes {
        JOINED,
        SEPARATE
    }

    DensityMapMethod(Options options) {
        super(NAME, options);
        map = new DensityMap(
                options.real("symbolSeconds", DensityMap.USUAL_SYMBOL_SECONDS, 0.001, 10),
                options.real("windowSeconds", 8, 1, 120));
        kind = options.choice("classifier", Kind.RANDOM_FOREST);
        axes = options.choice("axes", Axes.JOINED);
        groups = options.grouping("groups");
    }

    @Override
    FeatureExtractor extractor(List<Signal> trials, List<String> channels) {
        return map;
    }

    @Override
    Classifier classifier(FeatureMatrix rows, List<String> channels, List<String> labels, Progress progress) {
        if (!labels.containsAll(groups.keySet())) {
            throw Refusal.invalid(
                    "The option groups names a label that no training trial has. Choose among " + labels + ".");
        }
        List<String> groupOf =
                labels.stream().map(label -> groups.getOrDefault(label, label)).toList();
        List<String> names = groupOf.stream().distinct().toList();
        Function<FeatureMatrix, Classifier> learner = some -> {
            progress.report(0);
            return groups.isEmpty()
                    ? learn(some)
                    : TwoLevelClassifier.fit(
                            some, groupOf.stream().mapToInt(names::indexOf).toArray(), this::learn);
        };
        return axes == Axes.JOINED ? learner.apply(rows) : Committee.fit(rows, map.width(), learner);
    }

    private Classifier learn(FeatureMatrix rows) {
        return switch (kind) {
            case BAYES_NET -> BayesNet.fit(rows);
            case NAIVE_BAYES -> LinearClassifier.naiveBayes(rows);
            case LOGISTIC -> LinearClassifier.logistic(rows);
            case LOGIT_BOOST -> LogitBoost.fit(rows);
            case ROTATION_FOREST -> Forest.rotation(rows, seed());
            case RANDOM_FOREST -> Forest.random(rows, seed());
        };
    }
}
