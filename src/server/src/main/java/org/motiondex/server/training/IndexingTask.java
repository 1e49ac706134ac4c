package org.motiondex.server.training;

import java.util.UUID;
import org.motiondex.server.job.Attempt;
import org.motiondex.server.job.JobKind;
import org.motiondex.server.job.Task;
import org.motiondex.server.recording.Searchability;
import org.springframework.stereotype.Component;

/** The job that makes an imported model active. */
@Component
public class IndexingTask implements Task<IndexingTask.Request, Activation.Activated> {
    public static final JobKind<Request> KIND = new JobKind<>("indexing", Request.class);

    private final Activation activation;
    private final Searchability searchability;

    /** The stored model that is to become active. */
    public record Request(UUID modelId) {}

    IndexingTask(Activation activation, Searchability searchability) {
        this.searchability = searchability;
        this.activation = activation;
    }

    @Override
    public JobKind<Request> kind() {
        return KIND;
    }

    @Override
    public void run(Request request, Attempt<Activation.Activated> attempt) {
        UUID model = request.modelId();
        activation.run(
                attempt,
                model,
                searchability.of(attempt.collectionId(), model).warnings(),
                activated -> activated,
                attempt);
    }
}
