package org.motiondex.mining;

/** A request that mining cannot serve. The message names the cause and the cure. */
public final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** Where the cure lies. */
    public enum Reason {
        /** In the query or the options. */
        INVALID,
        /** In labelling some trials and training again. */
        NEEDS_LABELS,
        /** In training a model by the default method. */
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
