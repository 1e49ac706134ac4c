package org.motiondex.agent;

/** Something that stops a command. The message names the cause and the cure. */
class Failure extends RuntimeException {
    private static final long serialVersionUID = 1;

    Failure(String message) {
        super(message);
    }
}
