package org.motiondex.server.job;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.Future;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.motiondex.formats.input.UnreadableException;
import org.motiondex.mining.Refusal;
import org.motiondex.mining.codec.StoredDataException;
import org.motiondex.server.collection.Collection;
import org.motiondex.server.service.Outage;
import org.motiondex.server.service.ServiceException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.context.ApplicationContext;
import org.springframework.context.SmartLifecycle;
import org.springframework.stereotype.Component;
import org.springframework.web.context.WebApplicationContext;
import tools.jackson.databind.json.JsonMapper;

/** Runs queued jobs, one at a time, while the server serves. */
@Component
public class JobRunner implements SmartLifecycle {
    private static final Logger LOG = LoggerFactory.getLogger(JobRunner.class);

    /**
     * The time between heartbeats, each of which stores the progress and notices a cancellation. It is a rule of thumb
     * that trades prompt feedback against writes to the database.
     */
    private static final long BEAT_MILLISECONDS = 250;

    private final JobStore jobs;
    private final List<Task<?, ?>> tasks;
    private final boolean serving;
    private final Semaphore wake = new Semaphore(0);
    private final Thread thread = new Thread(this::work, "job-runner");
    private volatile boolean running;

    JobRunner(JobStore jobs, List<Task<?, ?>> tasks, ApplicationContext context) {
        this.jobs = jobs;
        this.tasks = tasks;
        serving = context instanceof WebApplicationContext;
    }

    public <Q> Job submit(Collection collection, JobKind<Q> kind, Q request) {
        Job job = jobs.insert(collection.id(), kind.name(), request);
        wake.release();
        return job;
    }

    /** Starts a collection's running job again, so that it keeps nothing of what has been erased. */
    public void restart(Collection collection) {
        jobs.restart(collection.id());
    }

    public Job require(UUID id) {
        return jobs.require(id);
    }

    private void work() {
        while (running) {
            try {
                Optional<JobStore.Claim> claim = jobs.claim();
                if (claim.isPresent()) {
                    supervise(claim.get());
                    continue;
                }
            } catch (RuntimeException e) {
                LOG.warn("Jobs wait for the database: {}", e.getMessage());
            }
            try {
                wake.tryAcquire(1, TimeUnit.SECONDS);
            } catch (InterruptedException e) {
                return;
            }
        }
    }

    private void supervise(JobStore.Claim claim) {
        tasks.stream()
                .filter(task -> task.kind().name().equals(claim.kind()))
                .findFirst()
                .ifPresentOrElse(
                        task -> supervise(claim, task),
                        () -> jobs.fail(
                                claim, "This server cannot run jobs of the kind " + claim.kind() + ". Upgrade it."));
    }

    /**
     * Runs a job in a pool of its own, so that searches never queue behind its parallel loops, and sends heartbeats
     * meanwhile.
     */
    private <Q, R> void supervise(JobStore.Claim claim, Task<Q, R> task) {
        Attempt<R> attempt = new Attempt<>(jobs, claim);
        ForkJoinPool pool = new ForkJoinPool();
        Future<?> work = pool.submit(() -> run(claim, task, attempt));
        try {
            while (!finishes(work)) {
                if (running) {
                    attempt.beat();
                } else {
                    jobs.release(claim);
                    return;
                }
            }
        } finally {
            attempt.stop();
            pool.shutdown();
        }
    }

    private static boolean finishes(Future<?> work) {
        try {
            work.get(BEAT_MILLISECONDS, TimeUnit.MILLISECONDS);
            return true;
        } catch (TimeoutException e) {
            return false;
        } catch (InterruptedException | ExecutionException e) {
            throw new IllegalStateException(e);
        }
    }

    private <Q, R> void run(JobStore.Claim claim, Task<Q, R> task, Attempt<R> attempt) {
        try {
            task.run(
                    JsonMapper.shared().treeToValue(claim.request(), task.kind().requestType()), attempt);
        } catch (CancellationException e) {
            LOG.info("Job {} was stopped", claim.id());
        } catch (ServiceException | Refusal | StoredDataException | UnreadableException e) {
            jobs.fail(claim, String.valueOf(e.getMessage()));
        } catch (OutOfMemoryError e) {
            jobs.fail(
                    claim,
                    "The server ran out of memory. Give it more, as with JAVA_OPTS=-Xmx8g, and start the job again.");
        } catch (IOException | RuntimeException e) {
            if (Outage.of(e).isPresent()) {
                // Its heartbeats stop, so the job is queued again.
                LOG.warn("Job {} met an outage: {}", claim.id(), e.getMessage());
            } else {
                LOG.error("Job {} failed", claim.id(), e);
                jobs.fail(claim, "The job failed. The server's log has the cause.");
            }
        }
    }

    @Override
    public void start() {
        running = serving;
        thread.start();
    }

    /** Hands a running job back to the queue. */
    @Override
    public void stop() {
        running = false;
        wake.release();
        try {
            // A rule of thumb, within the 20 s that application.properties allows for a phase of the shutdown.
            thread.join(10_000);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public boolean isRunning() {
        return running;
    }
}
