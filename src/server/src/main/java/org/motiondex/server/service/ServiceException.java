package org.motiondex.server.service;

/** A store or a service refuses to do something. The message is for the user, and names the cause and the cure. */
public final class ServiceException extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** The reason for a refusal. The web layer maps each kind to an HTTP status. */
    public enum Kind {
        /** An argument is missing or has the wrong form. */
        INVALID,
        /** An argument is well formed, but does not suit the data. */
        UNUSABLE,
        NOT_FOUND,
        /** The present state does not allow it. */
        CONFLICT,
        /** The caller's token does not allow it. */
        FORBIDDEN,
        TOO_LARGE,
        /** The sender's bytes ended early. */
        CUT_SHORT,
        /** The bytes do not match their checksum. */
        CHECKSUM_MISMATCH,
        /** Too much other work is waiting. */
        BUSY,
        /** An {@link Outage}. */
        UNAVAILABLE
    }

    private final Kind kind;

    public ServiceException(Kind kind, String message) {
        super(message, null, false, false);
        this.kind = kind;
    }

    public static ServiceException invalid(String message) {
        return new ServiceException(Kind.INVALID, message);
    }

    public static ServiceException unusable(String message) {
        return new ServiceException(Kind.UNUSABLE, message);
    }

    public static ServiceException notFound(String message) {
        return new ServiceException(Kind.NOT_FOUND, message);
    }

    /**
     * The refusal for an unknown id. An id in another collection gets the same, so that a caller cannot tell the two
     * apart.
     */
    public static ServiceException missing(String what) {
        return notFound("There is no " + what + " with that id. It may have been deleted; the list of " + what
                + "s shows what there is.");
    }

    public static ServiceException conflict(String message) {
        return new ServiceException(Kind.CONFLICT, message);
    }

    public Kind kind() {
        return kind;
    }
}
