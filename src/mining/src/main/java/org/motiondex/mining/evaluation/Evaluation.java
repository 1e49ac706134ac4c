package org.motiondex.mining.evaluation;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.Combinations;
import org.motiondex.mining.Progress;
import org.motiondex.mining.Refusal;
import org.motiondex.mining.method.Classic;
import org.motiondex.mining.method.Methods;
import org.motiondex.mining.model.Corpus;
import org.motiondex.mining.model.Model;
import org.motiondex.mining.model.Options;
import org.motiondex.mining.model.Schema;
import org.motiondex.mining.model.Trainer;
import org.motiondex.mining.signal.Channel;
import org.motiondex.mining.signal.Excerpt;

/** One method under one protocol, and perhaps a study of it. */
public final class Evaluation {
    /** The options that are the evaluation's own. All others are the method's. */
    public static final Set<String> OPTIONS =
            Set.of("protocol", "folds", "testSubjects", "labels", "merge", "study", "mostNodes");

    /** The most subsets of nodes in a placement study: all those of nine nodes. Each costs a whole evaluation. */
    private static final int MOST_SUBSETS = 511;

    private final String method;
    private final Map<String, Object> methodOptions;
    private final Trainer trainer;
    private final Protocol protocol;
    private final int folds;
    private final List<String> testSubjects;
    private final List<String> only;
    private final Map<String, String> merge;
    private final Study study;
    private final int mostNodes;

    enum Study {
        NONE,
        PLACEMENT,
        CLUSTERING,
        GRID,
        TEMPLATES
    }

    /** Checks both sets of options. */
    public Evaluation(String method, Map<String, Object> methodOptions, Options own) {
        this.method = method;
        this.methodOptions = methodOptions;
        trainer = Methods.trainer(method, new Options(methodOptions));
        testSubjects = own.texts("testSubjects");
        protocol = own.choice("protocol", testSubjects.isEmpty() ? Protocol.K_FOLD : Protocol.TEST_SUBJECTS);
        folds = own.integer("folds", 8, 2, 100);
        only = own.texts("labels");
        merge = own.grouping("merge");
        study = own.choice("study", Study.NONE);
        mostNodes = own.integer("mostNodes", 9, 1, 64);
        if (testSubjects.isEmpty() == (protocol == Protocol.TEST_SUBJECTS)) {
            throw Refusal.invalid(
                    "The protocol test-subjects and the list testSubjects go together. Give both or neither.");
        }
        if (study != Study.NONE && study != Study.PLACEMENT && !method.equals(Classic.NAME)) {
            throw Refusal.invalid("That study is of the method classic. Choose that method, or the study placement.");
        }
    }

    public EvaluationReport run(Corpus corpus, Progress progress) {
        List<LabelledSignal> cases = cases(corpus, progress.part(0, 0.05));
        List<String> labels =
                cases.stream().map(LabelledSignal::label).distinct().sorted().toList();
        List<Protocol.Fold> split = protocol.folds(cases, folds, testSubjects, new Options(methodOptions).seed());
        List<EvaluationReport.Answer> answers = new ArrayList<>();
        Results results = measure(
                trainer, split, labels, name -> true, answers::add, progress.part(0.05, study == Study.NONE ? 1 : 0.2));
        Progress rest = progress.part(0.2, 1);
        Results studied = switch (study) {
            case NONE -> results;
            case PLACEMENT ->
                results.with(
                        placements(
                                Schema.of(
                                        LabelledSignal.corpus(cases), new Options(methodOptions).text("channels", "")),
                                split,
                                labels,
                                rest),
                        new double[0][]);
            case CLUSTERING, GRID, TEMPLATES ->
                new ClassicStudies(methodOptions, split, labels).add(study, results, rest);
        };
        return new EvaluationReport(studied, answers, warnings(cases, labels));
    }

    /**
     * Warns of labels whose trials are all by one subject. A method may recognise the person and not the movement, and
     * cannot learn the label when that person is left out.
     */
    private static List<String> warnings(List<LabelledSignal> cases, List<String> labels) {
        List<String> ofOneSubject = labels.stream()
                .filter(label -> cases.stream()
                                .filter(trial -> trial.label().equals(label))
                                .map(LabelledSignal::subject)
                                .distinct()
                                .count()
                        == 1)
                .toList();
        return ofOneSubject.isEmpty()
                ? List.of()
                : List.of(
                        "These labels have trials from only one subject, or from none that is named: " + ofOneSubject
                                + ". Their figures do not show how the method does on new people. Label them in more people's recordings.");
    }

    private List<LabelledSignal> cases(Corpus corpus, Progress progress) {
        List<String> all = corpus.recordings().stream()
                .flatMap(r -> r.trials().stream())
                .map(Corpus.Trial::label)
                .distinct()
                .sorted()
                .toList();
        if (all.size() < 2
                || !all.containsAll(merge.keySet())
                || !only.stream().allMatch(label -> all.contains(label) || merge.containsValue(label))) {
            throw Refusal.invalid(
                    "An evaluation needs trials of at least two labels, and of each that labels and merge name. The collection has "
                            + all + ".");
        }
        return progress
                .map(corpus.recordings().size(), r -> {
                    Corpus.Recording recording = corpus.recordings().get(r);
                    return recording.trials().stream()
                            .filter(trial -> recording.coverage(trial.interval()) > 0
                                    && (only.isEmpty()
                                            || only.contains(trial.label())
                                            || only.contains(merge.getOrDefault(trial.label(), trial.label()))))
                            .map(trial -> new LabelledSignal(
                                    Excerpt.of(recording.source(), trial.interval()),
                                    merge.getOrDefault(trial.label(), trial.label()),
                                    recording.subject(),
                                    r,
                                    trial.interval()))
                            .flatMap(trial -> protocol == Protocol.K_FOLD_OVER_WINDOWS
                                    ? trainer.windows(trial.signal()).stream()
                                            .map(window -> trial.with(window.fromZero()))
                                    : Stream.of(trial))
                            .toList();
                })
                .stream()
                .flatMap(List::stream)
                .toList();
    }

    private static Results measure(
            Trainer trainer,
            List<Protocol.Fold> folds,
            List<String> labels,
            Predicate<String> channels,
            Consumer<EvaluationReport.Answer> answers,
            Progress progress) {
        ConfusionCounts tally = new ConfusionCounts(labels);
        long training = 0;
        long classifying = 0;
        for (int f = 0; f < folds.size(); f++) {
            Progress part = progress.part((double) f / folds.size(), (f + 1.0) / folds.size());
            List<LabelledSignal> test = folds.get(f).test();
            long start = System.nanoTime();
            Model model = trainer.fitClassifier(
                    LabelledSignal.corpus(folds.get(f).train().stream()
                            .map(c -> c.with(c.signal().only(channels)))
                            .toList()),
                    part.part(0, 0.8));
            long trained = System.nanoTime();
            List<List<String>> claims = part.part(0.8, 1).map(test.size(), t -> claim(model, test.get(t)));
            for (int t = 0; t < test.size(); t++) {
                LabelledSignal trial = test.get(t);
                tally.add(trial.label(), claims.get(t));
                claims.get(t)
                        .forEach(claim -> answers.accept(
                                new EvaluationReport.Answer(trial.recording(), trial.place(), trial.label(), claim)));
            }
            training += trained - start;
            classifying += System.nanoTime() - trained;
        }
        return tally.results(folds.size(), training / 1e9, classifying / 1e9);
    }

    private static List<String> claim(Model model, LabelledSignal test) {
        try {
            return List.of(
                    model.classify(model.query(test.signal(), test.subject())).label());
        } catch (Refusal cannotBeJudged) {
            return List.of();
        }
    }

    /** The figures of each subset of nodes, the most accurate first. A tie goes to the one with fewer nodes. */
    private List<Results.Variant> placements(
            Schema schema, List<Protocol.Fold> split, List<String> labels, Progress progress) {
        List<String> nodes =
                schema.channels().stream().map(Channel::nodeOf).distinct().toList();
        List<List<String>> subsets = new ArrayList<>();
        for (int size = 1; size <= Math.min(mostNodes, nodes.size()); size++) {
            for (int[] chosen : new Combinations(nodes.size(), size)) {
                subsets.add(Arrays.stream(chosen).mapToObj(nodes::get).toList());
                if (subsets.size() > MOST_SUBSETS) {
                    throw Refusal.invalid("The " + nodes.size() + " nodes have over " + MOST_SUBSETS
                            + " subsets. Lower mostNodes, or narrow channels.");
                }
            }
        }
        return IntStream.range(0, subsets.size())
                .mapToObj(s -> {
                    Map<String, Object> options = new HashMap<>(methodOptions);
                    options.computeIfPresent(
                            "hub", (name, hub) -> subsets.get(s).contains(hub.toString()) ? hub : "");
                    return measure(
                                    Methods.trainer(method, new Options(options)),
                                    split,
                                    labels,
                                    name -> subsets.get(s).contains(Channel.nodeOf(name)),
                                    answer -> {},
                                    progress.part((double) s / subsets.size(), (s + 1.0) / subsets.size()))
                            .as(String.join(" + ", subsets.get(s)));
                })
                .sorted(Comparator.comparingDouble(variant -> -requireNonNull(variant.accuracy())))
                .toList();
    }
}
