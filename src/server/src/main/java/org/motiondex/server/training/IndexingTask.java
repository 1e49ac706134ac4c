package org.motiondex.server.training;

import java.util.Map;
import java.util.UUID;
import org.motiondex.server.job.Attempt;
import org.motiondex.server.job.Task;
import org.motiondex.server.recording.Searchability;
import org.springframework.stereotype.Component;

/** The job that makes an imported model active. */
@Component
public class IndexingTask implements Task {
    public static final String KIND = "indexing";

    private final Activation activation;
    private final Searchability searchability;

    IndexingTask(Activation activation, Searchability searchability) {
        this.searchability = searchability;
        this.activation = activation;
    }

    @Override
    public String kind() {
        return KIND;
    }

    @Override
    public void run(Attempt attempt) {
        UUID model = UUID.fromString(attempt.request().path("modelId").asString());
        activation.run(
                attempt,
                model,
                new Activation.Remarks(
                        searchability.of(attempt.collectionId(), model).warnings(), Map.of()),
                attempt);
    }
}
