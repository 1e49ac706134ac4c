package org.motiondex.server.training;

import static java.util.Objects.requireNonNullElse;

import java.util.HashMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.function.BiConsumer;
import org.motiondex.mining.method.Methods;
import org.motiondex.mining.model.Options;
import org.motiondex.mining.model.Trainer;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** A method with its options checked and their defaults filled in. */
record MethodRequest(String method, SortedMap<String, Object> options) {
    /** Reads {@code {"method": ..., and options}}. The options may also stand in an object named {@code options}. */
    static MethodRequest of(JsonNode request) {
        Map<String, Object> given = new HashMap<>();
        BiConsumer<String, JsonNode> put =
                (name, value) -> given.put(name, JsonMapper.shared().treeToValue(value, Object.class));
        request.forEachEntry(put);
        if (request.path("options").isObject()) {
            given.remove("options");
            request.path("options").forEachEntry(put);
        }
        String method =
                requireNonNullElse(given.remove("method"), Methods.DEFAULT).toString();
        Options options = new Options(given);
        Methods.trainer(method, options);
        return new MethodRequest(method, options.effective());
    }

    Trainer trainer() {
        return Methods.trainer(method, new Options(options));
    }
}
