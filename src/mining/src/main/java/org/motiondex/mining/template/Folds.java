package org.motiondex.mining.template;

import static java.util.Objects.requireNonNullElse;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.motiondex.mining.signal.Example;

/** Divides trials for cross-validation. */
final class Folds {
    private Folds() {}

    /**
     * Each trial's fold. With at least as many subjects as folds, a subject's trials stay together, so that α suits
     * unseen people. Otherwise each label's trials are assigned round-robin.
     */
    static int[] of(List<Example> trials, int count) {
        List<String> subjects = trials.stream()
                .map(t -> requireNonNullElse(t.subject(), ""))
                .distinct()
                .sorted()
                .toList();
        Map<String, Integer> turns = new HashMap<>();
        return trials.stream()
                .mapToInt(trial -> subjects.size() >= count
                        ? Collections.binarySearch(subjects, requireNonNullElse(trial.subject(), "")) % count
                        : turns.merge(requireNonNullElse(trial.label(), ""), 1, Integer::sum) % count)
                .toArray();
    }
}
