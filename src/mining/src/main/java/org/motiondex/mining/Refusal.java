package org.motiondex.mining;

/** A request that mining cannot serve. The message tells the user the cause and how to fix it. */
public final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** What the user has to do about it. */
    public enum Reason {
        /** Correct the query or the options. */
        INVALID,
        /** Label some trials and train again. */
        NEEDS_LABELS,
        /** Train a model with the default method, {@code multiscale}. */
        NEEDS_MULTISCALE
    }

    private final Reason reason;

    public Refusal(Reason reason, String message) {
        super(message);
        this.reason = reason;
    }

    public static Refusal invalid(String message) {
        return new Refusal(Reason.INVALID, message);
    }

    public Reason reason() {
        return reason;
    }
}
