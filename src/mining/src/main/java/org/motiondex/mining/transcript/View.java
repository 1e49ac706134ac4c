package org.motiondex.mining.transcript;

import java.util.Locale;

/** What is taken from a channel before its primitives are found. */
public enum View {
    /** Level, slope and curvature as measured. */
    MEASURED,
    /** The same after a z-score over the interval, which leaves its shape without its size or posture. */
    NORMALISED,
    /** Slope and curvature alone, each as a z-score over all trials of the subject: the published features. */
    DERIVATIVES;

    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }
}
