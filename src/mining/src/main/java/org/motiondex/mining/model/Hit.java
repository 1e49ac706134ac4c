package org.motiondex.mining.model;

import java.util.Comparator;
import org.motiondex.mining.signal.Interval;

/** A place that a search found. The recording is identified by the number that the caller gave it. */
public record Hit(int recording, Interval interval, double score) {
    public Hit scored(double otherScore) {
        return new Hit(recording, interval, otherScore);
    }

    /** Another place in the same recording. */
    public Hit at(Interval place) {
        return new Hit(recording, place, score);
    }

    /** A total order, so that a page can continue after any hit. */
    public static final Comparator<Hit> BEST_FIRST = Comparator.comparingDouble((Hit hit) -> -hit.score)
            .thenComparingInt(Hit::recording)
            .thenComparingDouble(hit -> hit.interval.start());

    /** Whether another hit starts where this one ends. */
    public boolean touches(Hit next) {
        return recording == next.recording && Math.abs(next.interval.start() - interval.end()) < 1e-6;
    }

    /** This hit merged with one that starts at its end, with the higher of their scores. */
    public Hit joined(Hit next) {
        return new Hit(recording, new Interval(interval.start(), next.interval.end()), Math.max(score, next.score));
    }
}
