package org.motiondex.server.access;

/** What a route asks of a token. */
public enum Right {
    /** Any valid token. */
    ANY,
    READ,
    /** Add recordings, and create the collection for them. */
    UPLOAD,
    /** Label, correct, train, and delete what is in a collection. */
    WRITE,
    /** Manage tokens, and delete collections. */
    ADMIN
}
