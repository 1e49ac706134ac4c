package org.motiondex.mining.activity;

import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * What a subject did in one day, hour or quarter of an hour. Every figure but the recorded time counts only while a
 * node is worn.
 */
public final class Period {
    final SortedMap<String, Amount> labels = new TreeMap<>();
    double recordedSeconds;
    double wornSeconds;
    double enmoSum;
    double enmoSeconds;
    int steps;
    double walkingSeconds;

    private final Place first;
    private final @Nullable LocalClock start;

    /** A time in a recording. The recording is identified by the number that the caller gave it. */
    public record Place(int recording, double seconds) {}

    /** How many matches of a label have their middle in the period, and how many of its seconds matches cover. */
    public record Amount(int count, double seconds) {
        static final Amount NONE = new Amount(0, 0);

        Amount plus(Amount other) {
            return new Amount(count + other.count, seconds + other.seconds);
        }
    }

    Period(@Nullable LocalClock start, Place first) {
        this.start = start;
        this.first = first;
    }

    /** Null for the period that holds all recordings without a start time. */
    public @Nullable LocalClock start() {
        return start;
    }

    /** A place at which the period is recorded: where the first recording that was added to it enters it. */
    public Place first() {
        return first;
    }

    public double recordedSeconds() {
        return recordedSeconds;
    }

    public double wornSeconds() {
        return wornSeconds;
    }

    /** The mean ENMO in thousandths of g; null when no accelerometer was worn. */
    public @Nullable Double enmoMg() {
        return enmoSeconds > 0 ? 1000 * enmoSum / enmoSeconds : null;
    }

    public int steps() {
        return steps;
    }

    public double walkingSeconds() {
        return walkingSeconds;
    }

    public Amount of(String label) {
        return labels.getOrDefault(label, Amount.NONE);
    }
}
