package org.motiondex.server.job;

import java.io.IOException;

/** One kind of job. It may be run again from the start after a crash. */
public interface Task {
    String kind();

    /** Does the work, and ends by calling {@link Attempt#succeed}. */
    void run(Attempt attempt) throws IOException;
}
