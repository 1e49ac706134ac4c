package org.motiondex.mining.signal;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An interval to learn from, read only when it is needed.
 *
 * @param label null for an unlabelled one
 * @param signal reads the samples, shifted to start at time 0 and at most as long as an {@link Excerpt}
 */
public record Example(
        @Nullable String subject, @Nullable String label, List<String> channels, Supplier<Signal> signal) {
    /** The labels of some examples, in alphabetical order. */
    public static List<String> labels(List<Example> examples) {
        return examples.stream()
                .flatMap(e -> Stream.ofNullable(e.label))
                .distinct()
                .sorted()
                .toList();
    }

    /** Interleaves two lists, so that a caller who takes only the first examples gets some of each. */
    public static List<Example> mixed(List<Example> some, List<Example> others) {
        return IntStream.range(0, Math.max(some.size(), others.size()))
                .boxed()
                .flatMap(i ->
                        Stream.of(some, others).filter(list -> i < list.size()).map(list -> list.get(i)))
                .toList();
    }
}
