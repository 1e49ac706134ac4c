package org.motiondex.mining.model;

/** What a search ranks. */
public enum Scope {
    /** Whole recordings. */
    RECORDINGS,
    /** Intervals inside recordings. */
    ANYWHERE
}
