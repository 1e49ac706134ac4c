package org.motiondex.mining.signal;

import static java.util.Objects.requireNonNullElse;

import java.util.Optional;
import java.util.TreeMap;

/**
 * Greedy non-maximum suppression of intervals, so that one occurrence gives one hit. The caller offers its candidates
 * to {@link #claim} in order of falling score.
 */
public final class NonMaxSuppression {
    /**
     * A candidate is suppressed when it overlaps an accepted interval by more than this share of the shorter of the
     * two. The value was set by trial, with the scores in docs/measurements.md in view, not by a systematic search.
     */
    private static final double MOST_OVERLAP = 0.3;

    private final TreeMap<Double, Interval> granted = new TreeMap<>();

    /**
     * Accepts an interval and returns it, trimmed so that it overlaps none that was accepted before. Returns nothing
     * when the interval is suppressed.
     */
    public Optional<Interval> claim(Interval wanted) {
        double start = wanted.start();
        double end = wanted.end();
        for (Interval other : granted.subMap(requireNonNullElse(granted.floorKey(start), start), end)
                .values()) {
            if (other.overlap(wanted) > MOST_OVERLAP * Math.min(other.length(), wanted.length())) {
                return Optional.empty();
            }
            if (other.middle() < wanted.middle()) {
                start = Math.max(start, other.end());
            } else {
                end = Math.min(end, other.start());
            }
        }
        Interval left = new Interval(start, end);
        granted.put(start, left);
        return Optional.of(left);
    }
}
