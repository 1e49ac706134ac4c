package org.motiondex.agent.record;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Assigns a sample index (a <em>slot</em>) to each line of one node, from its packet counter and its arrival time.
 *
 * <p>The constants and ratios are rules of thumb. They trade tolerance of delays and reordering on the link against
 * detection of real losses and restarts.
 *
 * @param slots for each line, the number of its sample; -1 for a repeat, and for a counter that is garbled
 * @param rate NaN when none was given and the lines came within too short a time to show one
 * @param start when sample zero was taken, in seconds on the clock of the arrivals
 */
record NodeClock(int[] slots, double rate, double start) {
    /** The shortest span of arrivals from which a rate is measured. */
    static final double MEASURED_SECONDS = 3;

    /**
     * A counter step of at most this many samples, either way, is taken for loss or reordering. A larger one needs
     * confirmation by the next line or by a pause.
     */
    private static final int NEAR = 16;

    /** A shorter silence is taken for a transmission delay, and not for lost samples. */
    private static final double PAUSE_SECONDS = 1;

    /** A counter may jump ahead of the elapsed time by this much. A larger jump means that the node restarted. */
    private static final double SLACK_SECONDS = 60;

    static NodeClock of(long[] counters, double[] arrivals, double givenRate, double lastRate) {
        double span = arrivals[arrivals.length - 1] - arrivals[0];
        double rough = Double.isNaN(givenRate) && span >= MEASURED_SECONDS
                ? rate(slots(counters, arrivals, Double.NaN), arrivals, 2)
                : Double.NaN;
        // Reuse the last rate only for a live stream. Lines that came much faster are from a file, perhaps of another
        // device.
        double remembered = cameLive(counters.length, lastRate, span) ? lastRate : Double.NaN;
        double rate = rough > 0 ? rough : Double.isNaN(givenRate) ? remembered : givenRate;
        int[] slots = slots(counters, arrivals, rate);
        double exact = rough > 0 ? rate(slots, arrivals, Math.max(2, span / 2)) : Double.NaN;
        double used = exact > 0 ? Math.rint(exact * 1000) / 1000 : rate;
        // Estimate the start from the least delayed lines: the 5th percentile over the first 10 s. For lines from a
        // file, arrival times say nothing about it.
        boolean live = cameLive(Arrays.stream(slots).max().orElse(0), used, span);
        double[] lateness = IntStream.range(0, slots.length)
                .filter(i -> slots[i] >= 0 && arrivals[i] < arrivals[0] + 10)
                .mapToDouble(i -> arrivals[i] - slots[i] / used)
                .sorted()
                .toArray();
        return new NodeClock(slots, used, live && lateness.length > 0 ? lateness[lateness.length / 20] : 0);
    }

    /** Whether the samples arrived at no more than about twice real time. Lines piped from a file come far faster. */
    private static boolean cameLive(int samples, double rate, double arrivalSeconds) {
        return samples / rate < 2 * arrivalSeconds + PAUSE_SECONDS;
    }

    /** The median rate over sliding windows of at least the given length, which is robust to bursts and pauses. */
    private static double rate(int[] slots, double[] arrivals, double seconds) {
        int[] kept = IntStream.range(0, slots.length)
                .filter(i -> slots[i] >= 0 && (i + 1 == slots.length || arrivals[i + 1] > arrivals[i]))
                .toArray();
        DoubleStream.Builder rates = DoubleStream.builder();
        for (int from = 0, to = 0; to < kept.length; to++) {
            while (arrivals[kept[to]] - arrivals[kept[Math.min(to, from + 1)]] >= seconds) {
                from++;
            }
            double elapsed = arrivals[kept[to]] - arrivals[kept[from]];
            if (elapsed >= seconds) {
                rates.add((slots[kept[to]] - slots[kept[from]]) / elapsed);
            }
        }
        double[] sorted = rates.build().sorted().toArray();
        return sorted.length == 0 ? Double.NaN : sorted[sorted.length / 2];
    }

    /**
     * The latest time at which each line can have been sent, given that lines are sent at least 0.95 periods apart.
     * This removes the false pause before lines that were buffered and then arrived together.
     */
    private static double[] sent(double[] arrivals, double rate) {
        double[] sent = arrivals.clone();
        for (int i = sent.length - 2; i >= 0 && rate > 0; i--) {
            sent[i] = Math.min(sent[i], sent[i + 1] - 0.95 / rate);
        }
        return sent;
    }

    private static int[] slots(long[] counters, double[] arrivals, double rate) {
        double[] sent = sent(arrivals, rate);
        long modulus = modulus(counters);
        int[] slots = new int[counters.length];
        BitSet taken = new BitSet();
        int last = firstTrusted(counters, modulus);
        Arrays.fill(slots, 0, last, -1);
        taken.set(0);
        for (int i = last + 1; i < slots.length; i++) {
            double elapsed = rate > 0 ? (sent[i] - sent[last]) * rate : 0;
            long step = counters[i] < 0 ? 1 : step(counters, last, i, modulus);
            boolean confirmed = i + 1 < slots.length
                    && follows(counters, i, i + 1, modulus)
                    && !follows(counters, last, i + 1, modulus);
            boolean paused = elapsed > PAUSE_SECONDS * rate + 2;
            if (counters[i] < 0 ? paused : (step < -NEAR || step > NEAR || paused) && confirmed) {
                step = jump(counters[i] < 0 ? -1 : step, modulus, elapsed, rate);
            } else if (Math.abs(step) > NEAR && !paused) {
                slots[i] = -1;
                continue;
            } else if (paused) {
                step = jump(step, modulus, elapsed, rate);
            }
            long slot = slots[last] + step;
            slots[i] = slot < 0 || slot >= 1 << 26 || taken.get((int) slot) ? -1 : (int) slot;
            taken.set(Math.max(0, slots[i]));
            last = slots[i] >= 0 && step > 0 ? i : last;
        }
        return slots;
    }

    /**
     * The index of the first line with a trusted counter. Earlier ones may be garbled, as when a port opens mid-line.
     */
    private static int firstTrusted(long[] counters, long modulus) {
        int first = 0;
        while (counters[0] >= 0
                && first + 2 < counters.length
                && !follows(counters, first, first + 1, modulus)
                && follows(counters, first + 1, first + 2, modulus)
                && Math.abs(step(counters, first, first + 1, modulus)) > NEAR) {
            first++;
        }
        return first;
    }

    /**
     * The number of samples across a pause or a jump of the counter. This is the counter's step plus as many wraps as
     * the elapsed time implies. When that is implausible the node has restarted, and the elapsed time alone is used.
     */
    private static long jump(long step, long modulus, double elapsed, double rate) {
        long wrapped = modulus == 0
                ? step
                : Math.floorMod(step, modulus)
                        + modulus * Math.max(0, Math.round((elapsed - Math.floorMod(step, modulus)) / modulus));
        return wrapped > 0 && wrapped <= elapsed + SLACK_SECONDS * (rate > 0 ? rate : 100)
                ? wrapped
                : Math.max(2, Math.round(elapsed));
    }

    private static boolean follows(long[] counters, int before, int after, long modulus) {
        long step = step(counters, before, after, modulus);
        return step > 0 && step <= NEAR;
    }

    private static long step(long[] counters, int before, int after, long modulus) {
        long step = counters[after] - counters[before];
        long behind = Math.min(NEAR, modulus / 4);
        return modulus == 0 ? step : Math.floorMod(step + behind, modulus) - behind;
    }

    /** The power of two or ten at which the counter wraps, or zero when it does not. */
    private static long modulus(long[] counters) {
        long highest = IntStream.range(1, counters.length)
                .filter(i -> counters[i] == counters[i - 1] + 1)
                .mapToLong(i -> counters[i])
                .max()
                .orElse(0);
        long modulus = Math.min(Long.highestOneBit(highest) * 2, (long)
                Math.pow(10, Long.toString(highest).length()));
        boolean wraps = IntStream.range(1, counters.length)
                .anyMatch(i -> counters[i - 1] <= highest && counters[i - 1] - counters[i] > modulus / 2);
        return wraps && modulus - highest <= Math.max(1, Math.min(1000, modulus / 8)) ? modulus : 0;
    }
}
