package org.motiondex.formats.draft;

import java.time.LocalDateTime;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;
import org.motiondex.formats.input.Limits;

/** What the stamps of some rows mean. A reader sets what its file says, at any time until it has finished. */
public final class Clock {
    /** What a stamp counts from. */
    public enum Kind {
        /** Ticks since any moment. */
        ELAPSED,
        /** Samples, one tick each, perhaps wrapping. Needs a rate. */
        COUNTER,
        /** Rows, or other stamps that the reader worked out and that need no repair. */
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

    /** A clock whose stamps number the samples of a grid that starts at a time. Any that is missing is a gap. */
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

    /** The stamp at which the clock is known to start again from zero, as at midnight; else zero. */
    public double period() {
        return period;
    }

    public Clock period(double ticks) {
        period = ticks;
        return this;
    }

    /** The local time of stamp zero, or of the first stamp. */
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

    /** Whether other devices' stamps are on the same clock, which then aligns them better than their dates. */
    public boolean synchronised() {
        return synchronised;
    }

    public Clock synchronised(boolean shared) {
        synchronised = shared;
        return this;
    }
}
