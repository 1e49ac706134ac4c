package org.motiondex.server.training;

import java.util.UUID;
import org.motiondex.server.job.Attempt;
import org.motiondex.server.job.Task;
import org.springframework.stereotype.Component;

/** The job that makes an imported model active. */
@Component
public class Indexing implements Task {
    public static final String KIND = "indexing";

    private final Activation activation;

    Indexing(Activation activation) {
        this.activation = activation;
    }

    @Override
    public String kind() {
        return KIND;
    }

    @Override
    public void run(Attempt attempt) {
        activation.run(
                attempt, UUID.fromString(attempt.request().path("modelId").asString()), attempt);
    }
}
