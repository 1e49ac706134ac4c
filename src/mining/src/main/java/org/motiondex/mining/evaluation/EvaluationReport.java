package org.motiondex.mining.evaluation;

import java.util.List;
import org.motiondex.mining.signal.Interval;

/**
 * An evaluation's figures, with the predictions that they come from.
 *
 * @param answers the prediction for each test trial that the model did not refuse
 * @param warnings why some figures may mislead
 */
public record EvaluationReport(Results results, List<Answer> answers, List<String> warnings) {
    /** A trial, by its recording's position in the corpus, with its true label and the method's answer. */
    public record Answer(int recording, Interval place, String label, String answer) {}
}
