package org.motiondex.server.job;

import java.util.UUID;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.DoubleAccumulator;
import org.motiondex.mining.Progress;

/** One run of a job on this server. Reporting progress throws once the job has been cancelled or queued again. */
public final class Attempt<R> implements Progress {
    private final JobStore jobs;
    private final JobStore.Claim claim;
    private final DoubleAccumulator share = new DoubleAccumulator(Math::max, 0);
    private volatile boolean stopped;

    Attempt(JobStore jobs, JobStore.Claim claim) {
        this.jobs = jobs;
        this.claim = claim;
    }

    public UUID job() {
        return claim.id();
    }

    public int collectionId() {
        return claim.collectionId();
    }

    @Override
    public void report(double done) {
        if (stopped) {
            throw new CancellationException("The job was stopped");
        }
        share.accumulate(done);
    }

    /**
     * Marks the job as succeeded. Call it in the transaction that commits the job's work: if this run no longer owns
     * the job, it throws, and the work is rolled back.
     */
    public void succeed(R result) {
        if (!jobs.succeed(claim, result)) {
            throw new CancellationException("The job was stopped");
        }
    }

    void beat() {
        if (!jobs.beat(claim, share.get())) {
            stop();
        }
    }

    void stop() {
        stopped = true;
    }
}
