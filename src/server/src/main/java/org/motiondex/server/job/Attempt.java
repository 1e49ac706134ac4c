package org.motiondex.server.job;

import java.util.UUID;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.DoubleAccumulator;
import org.motiondex.mining.Progress;

/** One run of a job on this server. Reporting progress throws once the job is cancelled or has passed to another. */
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

    /** Call it in the transaction that makes the work count. It throws, and so undoes that, if the job is no longer this run's. */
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
