package org.motiondex.mining.evaluation;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A confusion matrix of test trials. A <em>claim</em> is a predicted label: a classifier makes at most one for each
 * trial, and templates may make any number.
 */
final class ConfusionCounts {
    private final List<String> labels;
    private final int[][] confusion;
    private final int[] trials;
    private int unanswered;

    ConfusionCounts(List<String> labels) {
        this.labels = labels;
        confusion = new int[labels.size()][labels.size()];
        trials = new int[labels.size()];
    }

    void add(String truth, List<String> claims) {
        trials[labels.indexOf(truth)]++;
        unanswered += claims.isEmpty() ? 1 : 0;
        claims.forEach(claim -> confusion[labels.indexOf(truth)][labels.indexOf(claim)]++);
    }

    Results results(int folds, double trainingSeconds, double classifyingSeconds) {
        List<Results.LabelResult> each = IntStream.range(0, labels.size())
                .mapToObj(l -> {
                    int claimed =
                            Arrays.stream(confusion).mapToInt(row -> row[l]).sum();
                    return new Results.LabelResult(
                            labels.get(l),
                            trials[l],
                            share(confusion[l][l], claimed),
                            share(confusion[l][l], trials[l]),
                            share(2.0 * confusion[l][l], claimed + trials[l]));
                })
                .toList();
        List<Results.LabelResult> tested =
                each.stream().filter(label -> label.trials() > 0).toList();
        ToDoubleFunction<ToDoubleFunction<Results.LabelResult>> mean =
                figure -> share(tested.stream().mapToDouble(figure).sum(), tested.size());
        int all = Arrays.stream(trials).sum();
        return new Results(
                folds,
                all,
                unanswered,
                share(
                        IntStream.range(0, trials.length)
                                .map(l -> confusion[l][l])
                                .sum(),
                        all),
                mean.applyAsDouble(Results.LabelResult::precision),
                mean.applyAsDouble(Results.LabelResult::recall),
                mean.applyAsDouble(Results.LabelResult::f),
                share(trainingSeconds, 1),
                share(classifyingSeconds, 1),
                each,
                confusion,
                List.of(),
                new double[0][]);
    }

    /** A quotient rounded to four decimals, or 0 when the divisor is 0. */
    static double share(double part, int whole) {
        return whole == 0 ? 0 : Math.rint(1e4 * part / whole) / 1e4;
    }
}
