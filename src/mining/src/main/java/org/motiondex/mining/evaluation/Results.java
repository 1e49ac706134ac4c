package org.motiondex.mining.evaluation;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What an evaluation found. Overall precision, recall and F are macro averages over the tested labels.
 *
 * @param unanswered test trials that the model refused, which count as wrong
 * @param confusion a row for each true label and a column for each answer, both in the order of the labels
 * @param variants a study's settings, each with its figures
 * @param presence a row for each template and a column for each label: the mean fraction of the template's n-grams that
 *     the label's trials contain
 */
public record Results(
        int folds,
        int trials,
        int unanswered,
        double accuracy,
        double precision,
        double recall,
        double f,
        double trainingSeconds,
        double classifyingSeconds,
        List<LabelResult> labels,
        int[][] confusion,
        List<Variant> variants,
        double[][] presence) {
    /** The figures of one label. */
    public record LabelResult(String label, int trials, double precision, double recall, double f) {}

    /**
     * One setting in a study, with its figures.
     *
     * @param label null unless the figures are those of one label's template
     * @param accuracy null for template matching, where a trial may match any number of labels
     */
    public record Variant(
            String setting,
            @Nullable String label,
            @Nullable Double accuracy,
            double precision,
            double recall,
            double f) {}

    Variant as(String setting) {
        return new Variant(setting, null, accuracy, precision, recall, f);
    }

    Results with(List<Variant> studied, double[][] shares) {
        return new Results(
                folds,
                trials,
                unanswered,
                accuracy,
                precision,
                recall,
                f,
                trainingSeconds,
                classifyingSeconds,
                labels,
                confusion,
                studied,
                shares);
    }
}
