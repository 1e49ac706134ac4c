package org.motiondex.agent.send;

import java.time.Duration;
import org.motiondex.agent.console.Failure;

/** A transient failure, such as an unreachable or busy server. The request can be retried. */
public final class Unavailable extends Failure {
    private static final long serialVersionUID = 1;

    private final Duration retryAfter;

    Unavailable(String message, Duration retryAfter) {
        super(message);
        this.retryAfter = retryAfter;
    }

    Duration retryAfter() {
        return retryAfter;
    }
}
