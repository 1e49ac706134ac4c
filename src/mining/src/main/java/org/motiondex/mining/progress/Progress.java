package org.motiondex.mining.progress;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Is told, from any thread, what share of the work is done. It cancels the work by throwing. */
@FunctionalInterface
public interface Progress {
    Progress NONE = share -> {};

    void report(double share);

    /** The progress of a step that takes the work from one share to another. */
    default Progress part(double from, double to) {
        return share -> report(from + (to - from) * share);
    }

    /** Runs numbered tasks on all cores, and returns their results in order. */
    default <T> List<T> map(int count, IntFunction<T> task) {
        AtomicInteger done = new AtomicInteger();
        return IntStream.range(0, count)
                .parallel()
                .mapToObj(i -> {
                    report((double) done.getAndIncrement() / count);
                    return task.apply(i);
                })
                .toList();
    }
}
