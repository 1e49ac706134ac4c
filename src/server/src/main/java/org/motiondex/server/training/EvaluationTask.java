package org.motiondex.server.training;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.motiondex.mining.evaluation.EvaluationReport;
import org.motiondex.mining.evaluation.Results;
import org.motiondex.server.collection.CollectionStore;
import org.motiondex.server.job.Attempt;
import org.motiondex.server.job.JobKind;
import org.motiondex.server.job.Task;
import org.springframework.stereotype.Component;

/** The job that measures a method on a collection's trials. */
@Component
class EvaluationTask implements Task<EvaluationRequest, EvaluationTask.Result> {
    static final JobKind<EvaluationRequest> KIND = new JobKind<>("evaluation", EvaluationRequest.class);

    /**
     * The most trials listed for a cell of the confusion matrix. A rule of thumb that keeps the stored result small.
     */
    private static final int MOST_TRIALS_OF_A_CELL = 48;

    private final CollectionStore collections;
    private final CorpusLoader loader;

    /** What a job stores. It lists the first trials of each cell of the confusion matrix. */
    record Result(@JsonUnwrapped Results results, List<String> warnings, List<Trial> answers) {}

    /** A test trial with its true label and the method's answer. */
    record Trial(UUID recordingId, double start, double end, String label, String answer) {}

    EvaluationTask(CollectionStore collections, CorpusLoader loader) {
        this.collections = collections;
        this.loader = loader;
    }

    @Override
    public JobKind<EvaluationRequest> kind() {
        return KIND;
    }

    @Override
    public void run(EvaluationRequest request, Attempt<Result> attempt) {
        CorpusLoader.Snapshot seen = loader.of(collections.require(attempt.collectionId()));
        EvaluationReport report = request.evaluation().run(seen.corpus(), attempt);
        Map<List<String>, Integer> listed = new HashMap<>();
        List<Trial> trials = new ArrayList<>();
        for (EvaluationReport.Answer answer : new LinkedHashSet<>(report.answers())) {
            if (listed.merge(List.of(answer.label(), answer.answer()), 1, Integer::sum) <= MOST_TRIALS_OF_A_CELL) {
                trials.add(new Trial(
                        seen.recordings().get(answer.recording()).id(),
                        answer.place().start(),
                        answer.place().end(),
                        answer.label(),
                        answer.answer()));
            }
        }
        attempt.succeed(new Result(report.results(), report.warnings(), trials));
    }
}
