package org.motiondex.agent.send;

import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.ThreadLocalRandom;
import org.motiondex.agent.console.Failure;
import org.motiondex.agent.console.Terminal;

/**
 * Exponential backoff with jitter. Each wait is a random 50 to 100% of a ceiling that doubles with each failure, plus
 * any Retry-After from the server.
 */
public final class Backoff {
    // Rules of thumb. The ceiling grows from 0.5 s to a minute, so a long outage costs few requests. Seven tries mean
    // 16 to 32 s of waiting, which a person at a terminal will accept.
    private static final int PATIENT_TRIES = 7;
    private static final long FIRST_MILLISECONDS = 500;
    private static final long LONGEST_MILLISECONDS = 60_000;

    private int failures;

    /** A request. */
    @FunctionalInterface
    public interface Attempt<T> {
        T run() throws IOException, InterruptedException;
    }

    /**
     * Retries while the server is {@link Unavailable}, and gives up after about half a minute. For interactive
     * commands.
     */
    public static <T> T retry(Attempt<T> attempt) throws IOException, InterruptedException {
        Backoff backoff = new Backoff();
        while (true) {
            try {
                return attempt.run();
            } catch (Unavailable e) {
                if (backoff.isExhausted()) {
                    throw new Failure(e.getMessage() + " Run this again later: nothing is stored twice.");
                }
                if (backoff.failures == 0) {
                    Terminal.warn(e.getMessage() + " Trying again.");
                }
                Thread.sleep(backoff.next(e).toMillis());
            }
        }
    }

    /** Counts a failure, and gives the time to wait. */
    public Duration next(Failure failure) {
        long most = Math.min(LONGEST_MILLISECONDS, FIRST_MILLISECONDS << Math.min(20, failures++));
        return (failure instanceof Unavailable unavailable ? unavailable.retryAfter() : Duration.ZERO)
                .plusMillis(ThreadLocalRandom.current().nextLong(most / 2, most + 1));
    }

    public boolean isExhausted() {
        return failures >= PATIENT_TRIES - 1;
    }

    public void reset() {
        failures = 0;
    }
}
