package org.motiondex.server.evaluation;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import org.motiondex.mining.evaluation.Evaluation;
import org.motiondex.mining.evaluation.EvaluationReport;
import org.motiondex.mining.evaluation.Results;
import org.motiondex.mining.model.Options;
import org.motiondex.server.collection.CollectionStore;
import org.motiondex.server.job.Attempt;
import org.motiondex.server.job.Task;
import org.motiondex.server.training.CorpusLoader;
import org.motiondex.server.training.MethodRequest;
import org.springframework.stereotype.Component;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

@Component
class EvaluationTask implements Task {
    static final String KIND = "evaluation";

    private static final int MOST_TRIALS_OF_A_CELL = 48;

    private final CollectionStore collections;
    private final CorpusLoader loader;

    /** What a job stores. It lists the first trials of each cell of the confusion matrix. */
    record Result(@JsonUnwrapped Results results, List<String> warnings, List<Trial> answers) {}

    /** A test trial with its true label and the method's answer. */
    record Trial(UUID recordingId, double start, double end, String label, String answer) {}

    /** A request that has been checked, and the form in which a job stores it. */
    record Plan(Evaluation evaluation, Map<String, Object> stored) {
        static Plan of(JsonNode request) {
            Map<String, Object> own = new HashMap<>();
            ObjectNode rest = (ObjectNode) request.deepCopy();
            Evaluation.OPTIONS.stream()
                    .filter(rest::has)
                    .forEach(name -> own.put(name, JsonMapper.shared().treeToValue(rest.remove(name), Object.class)));
            MethodRequest method = MethodRequest.of(rest);
            Options options = new Options(own);
            Evaluation evaluation = new Evaluation(method.method(), method.options(), options);
            Map<String, Object> stored = new TreeMap<>(options.effective());
            stored.putAll(method.stored());
            return new Plan(evaluation, stored);
        }
    }

    EvaluationTask(CollectionStore collections, CorpusLoader loader) {
        this.collections = collections;
        this.loader = loader;
    }

    @Override
    public String kind() {
        return KIND;
    }

    @Override
    public void run(Attempt attempt) {
        CorpusLoader.Snapshot seen = loader.of(collections.require(attempt.collectionId()));
        EvaluationReport report = Plan.of(attempt.request()).evaluation().run(seen.corpus(), attempt);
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
