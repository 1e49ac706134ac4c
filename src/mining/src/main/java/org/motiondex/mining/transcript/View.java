package org.motiondex.mining.transcript;

import java.util.Locale;

/** What is taken from a channel before its primitives are found. */
public enum View {
    /** Level, slope and curvature as measured. */
    MEASURED,
    /** Level, slope and curvature of the channel's z-scores over the interval, which removes amplitude and offset. */
    NORMALISED,
    /** Slope and curvature alone, each as a z-score over all trials of the subject: the classic method's features. */
    DERIVATIVES;

    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }
}
