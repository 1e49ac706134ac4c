package org.motiondex.mining.codec;

/** Stored bytes that this build cannot use. */
public final class StoredDataException extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** Why the bytes cannot be used. Each fault needs a different remedy. */
    public enum Fault {
        DAMAGED,
        TOO_OLD,
        TOO_NEW
    }

    private final Fault fault;

    public StoredDataException(Fault fault, String message) {
        super(message);
        this.fault = fault;
    }

    public Fault fault() {
        return fault;
    }
}
