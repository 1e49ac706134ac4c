package org.motiondex.mining.signal;

/**
 * A channel without its values. Sample {@code i} lies at {@code offset + i / rateHz}, for {@code i < length};
 * the length counts the missing samples too.
 */
public record Track(String name, String unit, double rateHz, double offset, long length) {
    /** The first sample at or after the time, within {@code [0, length]}. */
    public long indexAt(double time) {
        // The tolerance of 0.001 samples keeps a time that was rounded up in print from moving on to the next sample.
        return Math.max(0, Math.min(length, (long) Math.ceil((time - offset) * rateHz - 1e-3)));
    }

    public double timeOf(long index) {
        return offset + index / rateHz;
    }

    public double end() {
        return timeOf(length);
    }
}
