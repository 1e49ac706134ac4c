package org.motiondex.server.job;

import java.util.UUID;
import org.motiondex.server.access.Needs;
import org.motiondex.server.access.Right;
import org.motiondex.server.collection.Collection;
import org.motiondex.server.service.Page;
import org.motiondex.server.service.Paging;
import org.motiondex.server.service.ServiceException;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/api/v1")
class JobRoutes {
    private final JobStore jobs;

    JobRoutes(JobStore jobs) {
        this.jobs = jobs;
    }

    @Needs(Right.READ)
    @GetMapping("/collections/{collection}/jobs")
    Page<Job> list(Collection collection, Paging paging) {
        return jobs.list(collection.id(), paging);
    }

    @Needs(Right.READ)
    @GetMapping("/jobs/{job}")
    Job read(@PathVariable UUID job) {
        return jobs.require(job);
    }

    @Needs(Right.WRITE)
    @PostMapping("/jobs/{job}/cancel")
    Job cancel(@PathVariable UUID job) {
        jobs.cancel(job);
        Job after = jobs.require(job);
        if (!after.state().equals("cancelled")) {
            throw ServiceException.conflict("The job has already " + after.state()
                    + ", so it cannot be cancelled. Delete it to remove it from the list.");
        }
        return after;
    }

    @Needs(Right.WRITE)
    @DeleteMapping("/jobs/{job}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void delete(@PathVariable UUID job) {
        jobs.delete(jobs.require(job).id());
    }
}
