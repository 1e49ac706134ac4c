package org.motiondex.mining;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Receives the share of the work that is done, from any thread. An implementation cancels the work by throwing. */
@FunctionalInterface
public interface Progress {
    Progress NONE = share -> {};

    void report(double share);

    /** A progress for one step of the work: the step's 0 to 1 is reported here as {@code from} to {@code to}. */
    default Progress part(double from, double to) {
        return share -> report(from + (to - from) * share);
    }

    /**
     * Runs numbered tasks on all cores, and returns their results in order. When a task fails, the failure is thrown
     * only after all running tasks have ended, so that the caller can safely close the memory-mapped files that they
     * read.
     */
    default <T> List<T> map(int count, IntFunction<T> task) {
        AtomicInteger done = new AtomicInteger();
        AtomicReference<Throwable> failure = new AtomicReference<>();
        List<@Nullable T> results = IntStream.range(0, count)
                .parallel()
                .<@Nullable T>mapToObj(i -> {
                    try {
                        if (failure.get() == null) {
                            report((double) done.getAndIncrement() / count);
                            return task.apply(i);
                        }
                    } catch (RuntimeException | Error e) {
                        failure.compareAndSet(null, e);
                    }
                    return null;
                })
                .toList();
        if (failure.get() instanceof Error error) {
            throw error;
        }
        if (failure.get() instanceof RuntimeException exception) {
            throw exception;
        }
        return results;
    }
}
