package org.motiondex.server.benchmark;

import java.util.Locale;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** The times of repeated calls, in milliseconds. */
record Timings(double[] sorted) {
    /** Times numbered calls, after as many others to warm up. */
    static Timings of(int calls, IntConsumer call) {
        IntStream.range(calls, 2 * calls).forEach(call);
        return new Timings(IntStream.range(0, calls)
                .mapToDouble(i -> 1000 * seconds(() -> call.accept(i)))
                .sorted()
                .toArray());
    }

    static double seconds(Runnable work) {
        long start = System.nanoTime();
        work.run();
        return (System.nanoTime() - start) / 1e9;
    }

    double median() {
        return sorted[sorted.length / 2];
    }

    double p95() {
        return sorted[(int) (0.95 * (sorted.length - 1))];
    }

    /** Prints one row of a benchmark's table. */
    static void row(String measure, double value, String unit) {
        System.out.printf(
                Locale.ROOT,
                "%-68s %10s %s%n",
                measure,
                String.format(Locale.ROOT, value >= 100 ? "%,.0f" : "%.3g", value),
                unit);
    }

    void print(String measure) {
        row(measure + ", median", median(), "ms");
        row(measure + ", 95th percentile", p95(), "ms");
    }
}
