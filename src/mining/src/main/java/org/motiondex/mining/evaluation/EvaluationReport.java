package org.motiondex.mining.evaluation;

import java.util.List;
import org.motiondex.mining.signal.Interval;

/**
 * An evaluation's figures, with what lies behind them.
 *
 * @param answers what the method said of each test trial that it could judge
 * @param warnings why some figures may mislead
 */
public record EvaluationReport(Results results, List<Answer> answers, List<String> warnings) {
    /** A trial, by its recording's position in the corpus, with its true label and the method's answer. */
    public record Answer(int recording, Interval place, String label, String answer) {}
}
