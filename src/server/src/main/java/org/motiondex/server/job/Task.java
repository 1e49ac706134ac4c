package org.motiondex.server.job;

import java.io.IOException;

/**
 * Does one kind of job. After a crash it is run again from the start.
 *
 * @param <Q> the request
 * @param <R> the result, which the API shows as JSON
 */
public interface Task<Q, R> {
    JobKind<Q> kind();

    /** Does the work, and ends by calling {@link Attempt#succeed}. */
    void run(Q request, Attempt<R> attempt) throws IOException;
}
