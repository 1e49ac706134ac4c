package org.motiondex.formats.draft;

import java.time.LocalDateTime;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;
import org.motiondex.formats.input.Limits;

/**
 * How to interpret a feed's time stamps. A format's reader may set the properties at any time until it has finished the
 * file.
 */
public final class Clock {
    /** What a stamp counts from. */
    public enum Kind {
        /** Ticks since an arbitrary moment, such as the device's start or the Unix epoch. */
        ELAPSED,
        /** A sample counter, which may wrap around. It needs a rate. */
        COUNTER,
        /** Row numbers, or other stamps that the reader computed and that need no repair. */
        ROWS,
        /** Seconds since {@link #origin()} on a wall clock, which may change to summer time. */
        WALL
    }

    private final Kind kind;
    private double tick = Double.NaN;
    private double statedRate = Double.NaN;
    private double period;
    private @Nullable LocalDateTime origin;
    private boolean originAtFirstStamp;
    private boolean synchronised;
    private boolean utc;
    private boolean onGrid;
    private @Nullable ZoneId zone;

    public Clock(Kind kind) {
        this.kind = kind;
    }

    /** A clock whose stamps are sample numbers at a fixed rate, from a start time. A skipped number is a gap. */
    public static Clock grid(double hertz, @Nullable LocalDateTime start) {
        Clock clock = new Clock(Kind.ROWS).statedRate(hertz).zeroAt(start);
        clock.onGrid = true;
        return clock;
    }

    public boolean isGrid() {
        return onGrid;
    }

    /** Whether the origin is in UTC, whatever zone the device was in. */
    public boolean utc() {
        return utc;
    }

    public Clock utc(boolean originInUtc) {
        utc = originInUtc;
        return this;
    }

    public Kind kind() {
        return kind;
    }

    /** Seconds in a tick; NaN when the file does not say. */
    public double tick() {
        return tick;
    }

    public Clock tick(double seconds) {
        tick = seconds;
        return this;
    }

    /** The rate that the file states; NaN when it states none. */
    public double statedRate() {
        return statedRate;
    }

    public Clock statedRate(double hertz) {
        statedRate = hertz >= Limits.LOWEST_RATE_HZ && hertz <= Limits.HIGHEST_RATE_HZ ? hertz : Double.NaN;
        return this;
    }

    /** The value at which the stamps are known to wrap around to zero, as at midnight. Zero when none is known. */
    public double period() {
        return period;
    }

    public Clock period(double ticks) {
        period = ticks;
        return this;
    }

    /** The local time of stamp zero, or of the first stamp when {@link #originAtFirstStamp()} is true. */
    public @Nullable LocalDateTime origin() {
        return origin;
    }

    public boolean originAtFirstStamp() {
        return originAtFirstStamp;
    }

    public Clock zeroAt(@Nullable LocalDateTime time) {
        origin = time;
        originAtFirstStamp = false;
        return this;
    }

    public Clock firstStampAt(@Nullable LocalDateTime time) {
        origin = time;
        originAtFirstStamp = true;
        return this;
    }

    /** The zone of the origin, when the file says it. */
    public @Nullable ZoneId zone() {
        return zone;
    }

    public Clock zone(@Nullable ZoneId known) {
        zone = known;
        return this;
    }

    /** Whether other devices share this clock. Their feeds are then aligned by stamps, not by start dates. */
    public boolean synchronised() {
        return synchronised;
    }

    public Clock synchronised(boolean shared) {
        synchronised = shared;
        return this;
    }
}
