package org.motiondex.server.job;

import org.motiondex.server.web.Locations;
import org.springframework.http.ResponseEntity;

/** The answers of routes that start a job. */
public final class JobResponses {
    private JobResponses() {}

    public static ResponseEntity<Job> accepted(Job job) {
        return ResponseEntity.accepted()
                .location(Locations.of("/jobs/" + job.id()))
                .body(job);
    }
}
