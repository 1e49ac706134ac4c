package org.motiondex.server.annotation;

import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.motiondex.mining.activity.LocalClock;
import org.motiondex.mining.model.Corpus;
import org.motiondex.mining.signal.Interval;
import org.motiondex.server.access.Caller;
import org.motiondex.server.access.Needs;
import org.motiondex.server.access.Right;
import org.motiondex.server.collection.Collection;
import org.motiondex.server.recording.LabelStore;
import org.motiondex.server.recording.Recording;
import org.motiondex.server.recording.RecordingStore;
import org.motiondex.server.recording.Selection;
import org.motiondex.server.recording.SummaryStore;
import org.motiondex.server.recording.TimeFilter;
import org.motiondex.server.search.RecordingHit;
import org.motiondex.server.search.Searcher;
import org.motiondex.server.search.TemplateQuery;
import org.motiondex.server.service.Page;
import org.motiondex.server.service.Paging;
import org.motiondex.server.service.Rounding;
import org.motiondex.server.web.Downloads;
import org.motiondex.server.web.Workload;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** All of a collection's labels, or all matches of a template, in the order of upload and time. */
@RestController
@RequestMapping("/api/v1/collections/{collection}")
class CollectionAnnotationRoutes {
    private final RecordingStore recordings;
    private final LabelStore labels;
    private final Searcher searcher;
    private final TrainingSet trainingSet;
    private final SummaryStore summaries;

    CollectionAnnotationRoutes(
            RecordingStore recordings,
            LabelStore labels,
            Searcher searcher,
            TrainingSet trainingSet,
            SummaryStore summaries) {
        this.summaries = summaries;
        this.recordings = recordings;
        this.labels = labels;
        this.searcher = searcher;
        this.trainingSet = trainingSet;
    }

    @Needs(Right.READ)
    @GetMapping("/annotations")
    Page<LabelledInterval> list(Collection collection, Selection selection, Paging paging) {
        return paging.slice(LabelledInterval.class, labels(collection, selection));
    }

    @Needs(Right.READ)
    @Workload(Workload.Kind.DOWNLOAD)
    @GetMapping("/annotations.csv")
    void table(
            Collection collection,
            Selection selection,
            @RequestParam @Nullable String template,
            @RequestParam @Nullable Double alpha,
            @RequestParam(defaultValue = "anywhere") String scope,
            HttpServletResponse response)
            throws IOException {
        List<LabelledInterval> intervals = template == null
                ? labels(collection, selection)
                : matches(
                        collection,
                        template,
                        searcher.allMatches(collection, TemplateQuery.of(template, alpha, scope), selection),
                        response);
        LabelCsv.write(
                intervals, List.of(), Downloads.open(response, fileName(collection, template) + ".csv", LabelCsv.TYPE));
    }

    @Needs(Right.READ)
    @Workload(Workload.Kind.DOWNLOAD)
    @GetMapping("/annotations.zip")
    void samples(
            Collection collection,
            Selection selection,
            @RequestParam @Nullable String template,
            @RequestParam @Nullable Double alpha,
            @RequestParam(defaultValue = "anywhere") String scope,
            Caller caller,
            HttpServletResponse response)
            throws IOException {
        List<LabelledInterval> intervals = template == null
                ? labels(collection, selection)
                : matches(
                        collection,
                        template,
                        searcher.allMatches(collection, TemplateQuery.of(template, alpha, scope), selection),
                        response);
        trainingSet.write(
                intervals,
                caller,
                Downloads.open(response, fileName(collection, template) + ".zip", "application/zip"));
    }

    private static String fileName(Collection collection, @Nullable String template) {
        return collection.name() + (template == null ? "-labels" : "-matches");
    }

    private List<LabelledInterval> labels(Collection collection, Selection selection) {
        Map<Integer, List<Corpus.Trial>> trials = labels.trials(collection.id(), -1);
        return recordings.list(collection.id(), selection, 0, Integer.MAX_VALUE).stream()
                .flatMap(recording -> trials.getOrDefault(recording.number(), List.of()).stream()
                        .filter(trial ->
                                selection.label() == null || trial.label().equals(selection.label()))
                        .filter(within(selection.when(), recording))
                        .map(trial -> LabelledInterval.of(recording, trial.interval(), trial.label(), null)))
                .toList();
    }

    private Predicate<Corpus.Trial> within(TimeFilter when, Recording recording) {
        LocalClock clock = recording.start().clock();
        List<Interval> notWorn = when.worn() ? summaries.of(recording).noneWorn() : List.of();
        return trial -> when.admits(clock, notWorn, trial.interval().middle());
    }

    private List<LabelledInterval> matches(
            Collection collection, String template, Page<RecordingHit> all, HttpServletResponse response) {
        Downloads.warn(all.warnings(), response::setHeader);
        Map<UUID, List<RecordingHit>> byRecording = all.items().stream()
                .sorted(Comparator.comparingDouble(
                        match -> match.hit().interval().start()))
                .collect(Collectors.groupingBy(match -> match.recording().id()));
        return recordings.list(collection.id(), Selection.ALL, 0, Integer.MAX_VALUE).stream()
                .flatMap(recording -> byRecording.getOrDefault(recording.id(), List.of()).stream()
                        .map(match -> LabelledInterval.of(
                                recording,
                                match.hit().interval(),
                                template,
                                Rounding.score(match.hit().score()))))
                .toList();
    }
}
