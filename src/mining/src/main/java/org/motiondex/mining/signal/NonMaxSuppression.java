package org.motiondex.mining.signal;

import static java.util.Objects.requireNonNullElse;

import java.util.Optional;
import java.util.TreeMap;

/** Gives each stretch of time to the first who asks for it, so that one occurrence makes one hit. */
public final class NonMaxSuppression {
    private static final double MOST_OVERLAP = 0.3;
    private final TreeMap<Double, Interval> granted = new TreeMap<>();

    /** The interval without its ends that others have, or nothing when they have much of it. */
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
