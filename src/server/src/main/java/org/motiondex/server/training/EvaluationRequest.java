package org.motiondex.server.training;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import org.motiondex.mining.evaluation.Evaluation;
import org.motiondex.mining.model.Options;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** An evaluation's own options and its method's, checked and with their defaults filled in. */
record EvaluationRequest(
        String method,
        SortedMap<String, Object> options,
        String protocol,
        int folds,
        List<String> testSubjects,
        List<String> labels,
        Map<String, List<String>> merge,
        String study,
        int mostNodes) {

    /** Reads a body in which the evaluation's options stand beside the method and its options. */
    static EvaluationRequest of(ObjectNode body) {
        Map<String, Object> given = new HashMap<>();
        ObjectNode rest = body.deepCopy();
        Evaluation.OPTIONS.stream()
                .filter(rest::has)
                .forEach(name -> given.put(name, JsonMapper.shared().treeToValue(rest.remove(name), Object.class)));
        MethodRequest method = MethodRequest.of(rest);
        Options own = new Options(given);
        // The constructor checks the options, and notes their defaults in them.
        new Evaluation(method.method(), method.options(), own);
        ObjectNode complete = JsonMapper.shared().valueToTree(own.effective());
        return JsonMapper.shared()
                .treeToValue(
                        complete.setAll(JsonMapper.shared().<ObjectNode>valueToTree(method)), EvaluationRequest.class);
    }

    Evaluation evaluation() {
        return new Evaluation(
                method,
                options,
                new Options(Map.of(
                        "protocol",
                        protocol,
                        "folds",
                        folds,
                        "testSubjects",
                        testSubjects,
                        "labels",
                        labels,
                        "merge",
                        merge,
                        "study",
                        study,
                        "mostNodes",
                        mostNodes)));
    }
}
