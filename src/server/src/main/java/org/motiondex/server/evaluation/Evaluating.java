package org.motiondex.server.evaluation;

import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import org.motiondex.mining.evaluation.Evaluation;
import org.motiondex.mining.model.Options;
import org.motiondex.server.collection.CollectionStore;
import org.motiondex.server.job.Attempt;
import org.motiondex.server.job.Task;
import org.motiondex.server.training.Corpora;
import org.motiondex.server.training.MethodRequest;
import org.springframework.stereotype.Component;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

@Component
class Evaluating implements Task {
    static final String KIND = "evaluation";

    private final CollectionStore collections;
    private final Corpora corpora;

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

    Evaluating(CollectionStore collections, Corpora corpora) {
        this.collections = collections;
        this.corpora = corpora;
    }

    @Override
    public String kind() {
        return KIND;
    }

    @Override
    public void run(Attempt attempt) {
        attempt.succeed(Plan.of(attempt.request())
                .evaluation()
                .run(corpora.of(collections.require(attempt.collectionId())).corpus(), attempt));
    }
}
