package org.motiondex.mining.evaluation;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.motiondex.mining.Refusal;

/** How trials are divided into those to fit on and those to test. */
enum Protocol {
    HALF,
    K_FOLD,
    LEAVE_ONE_SUBJECT_OUT,
    TEST_SUBJECTS,
    /**
     * Windows of one trial fall in both the training and the test set, which inflates the figures. It is here to match
     * papers that do so.
     */
    K_FOLD_OVER_WINDOWS;

    record Fold(List<LabelledSignal> train, List<LabelledSignal> test) {}

    /**
     * The training and test set of each fold. A trial that overlaps a test trial is in neither, except under
     * {@link #K_FOLD_OVER_WINDOWS}.
     */
    List<Fold> folds(List<LabelledSignal> cases, int count, List<String> testSubjects, long seed) {
        int[] folds = assign(cases, count, testSubjects, seed);
        List<Fold> all = new ArrayList<>();
        for (int fold :
                Arrays.stream(folds).filter(f -> f >= 0).distinct().sorted().toArray()) {
            List<LabelledSignal> test = IntStream.range(0, folds.length)
                    .filter(c -> folds[c] == fold)
                    .mapToObj(cases::get)
                    .toList();
            Map<Integer, List<LabelledSignal>> tested =
                    test.stream().collect(Collectors.groupingBy(LabelledSignal::recording));
            all.add(new Fold(
                    IntStream.range(0, folds.length)
                            .filter(c -> folds[c] != fold)
                            .mapToObj(cases::get)
                            .filter(c -> this == K_FOLD_OVER_WINDOWS
                                    || tested.getOrDefault(c.recording(), List.of()).stream()
                                            .noneMatch(t -> t.place().overlap(c.place()) > 1e-3))
                            .toList(),
                    test));
        }
        if (all.isEmpty() || all.stream().anyMatch(fold -> fold.train().isEmpty())) {
            throw Refusal.invalid(
                    "This protocol leaves no trials to fit on or none to test. Label more trials, by more subjects, or choose another protocol.");
        }
        return all;
    }

    /** The fold in which each case is tested, or -1 for one that is only trained on. */
    private int[] assign(List<LabelledSignal> cases, int count, List<String> testSubjects, long seed) {
        List<String> subjects = cases.stream()
                .flatMap(c -> Stream.ofNullable(c.subject()))
                .distinct()
                .sorted()
                .toList();
        if (!subjects.containsAll(testSubjects)) {
            throw Refusal.invalid(
                    "The testSubjects include one who has no trial. Check them against the list of subjects.");
        }
        if ((this == LEAVE_ONE_SUBJECT_OUT || this == TEST_SUBJECTS)
                && cases.stream().anyMatch(c -> c.subject() == null)) {
            throw Refusal.invalid(
                    "Some trials have no subject, so they may be by a test subject. Give each recording its subject, or choose k-fold.");
        }
        List<Integer> order =
                new ArrayList<>(IntStream.range(0, cases.size()).boxed().toList());
        Collections.shuffle(order, new Random(seed));
        order.sort(Comparator.comparing((Integer c) -> cases.get(c).label())
                .thenComparing(
                        c -> this == HALF ? requireNonNullElse(cases.get(c).subject(), "") : ""));
        int[] folds = new int[cases.size()];
        for (int turn = 0; turn < folds.length; turn++) {
            String subject = requireNonNullElse(cases.get(order.get(turn)).subject(), "");
            folds[order.get(turn)] = switch (this) {
                case HALF -> turn % 2 - 1;
                case K_FOLD, K_FOLD_OVER_WINDOWS -> turn % count;
                case LEAVE_ONE_SUBJECT_OUT -> subjects.indexOf(subject);
                case TEST_SUBJECTS -> testSubjects.contains(subject) ? 0 : -1;
            };
        }
        return folds;
    }
}
