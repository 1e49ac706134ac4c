package org.motiondex.server.training;

import java.io.IOException;
import java.io.InputStream;
import org.motiondex.server.access.Needs;
import org.motiondex.server.access.Right;
import org.motiondex.server.collection.Collection;
import org.motiondex.server.job.Job;
import org.motiondex.server.job.JobResponses;
import org.motiondex.server.job.JobRunner;
import org.motiondex.server.web.JsonBodies;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.node.ObjectNode;

@RestController
class TrainingRoutes {
    private final JobRunner runner;
    private final CorpusLoader loader;

    TrainingRoutes(JobRunner runner, CorpusLoader loader) {
        this.runner = runner;
        this.loader = loader;
    }

    @Needs(Right.WRITE)
    @PostMapping("/api/v1/collections/{collection}/models")
    ResponseEntity<Job> train(Collection collection, InputStream body) throws IOException {
        MethodRequest request =
                MethodRequest.of(JsonBodies.read(body, ObjectNode.class, "{\"method\": \"multiscale\"}"));
        loader.requireRecordings(collection);
        return JobResponses.accepted(runner.submit(collection, TrainingTask.KIND, request));
    }
}
