package org.motiondex.agent.console;

/** Something that stops a command. The message names the cause and the cure. */
public class Failure extends RuntimeException {
    private static final long serialVersionUID = 1;

    public Failure(String message) {
        super(message);
    }
}
