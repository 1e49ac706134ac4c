package org.motiondex.mining.math;

/** How the number of clusters is chosen. */
public enum KRule {
    /** The number given. */
    FIXED,
    /** Akaike's criterion, for mixtures. */
    AIC,
    /** The Bayesian criterion, for mixtures. It chooses fewer clusters than AIC. */
    BIC,
    /** The highest mean silhouette. */
    SILHOUETTE
}
