package org.motiondex.mining.search;

/** What a search ranks. */
public enum Scope {
    /** Whole recordings. */
    RECORDINGS,
    /** Intervals inside recordings. */
    ANYWHERE
}
