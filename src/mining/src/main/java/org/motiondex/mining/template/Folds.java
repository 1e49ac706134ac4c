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

    /** Each trial's fold: by subject when there are enough of them, so that α suits people not seen; else by turns. */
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
