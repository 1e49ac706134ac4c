package org.motiondex.server.gait;

import static java.util.Objects.requireNonNullElse;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.UUID;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.motiondex.formats.input.UnreadableException;
import org.motiondex.mining.gait.Bout;
import org.motiondex.mining.gait.Gait;
import org.motiondex.mining.model.Hit;
import org.motiondex.mining.model.Scope;
import org.motiondex.mining.model.Search;
import org.motiondex.mining.signal.Interval;
import org.motiondex.server.access.Caller;
import org.motiondex.server.access.Needs;
import org.motiondex.server.access.Right;
import org.motiondex.server.audit.Audit;
import org.motiondex.server.collection.Collection;
import org.motiondex.server.collection.CollectionStore;
import org.motiondex.server.index.Indexes;
import org.motiondex.server.index.Snapshot;
import org.motiondex.server.recording.Recording;
import org.motiondex.server.recording.RecordingStore;
import org.motiondex.server.recording.SampleStore;
import org.motiondex.server.recording.Selection;
import org.motiondex.server.web.Page;
import org.motiondex.server.web.Paging;
import org.motiondex.server.web.Problem;
import org.motiondex.server.web.Requests;
import org.motiondex.server.web.Rounding;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/api/v1")
class GaitRoutes {
    private static final double DAY = 86_400;
    private static final int RECORDINGS_PER_PAGE = 200;

    private final CollectionStore collections;
    private final RecordingStore recordings;
    private final SampleStore samples;
    private final Indexes indexes;
    private final Audit audit;

    record BoutView(
            double start,
            double end,
            String node,
            int steps,
            double cadence,
            double stepTime,
            double strideTime,
            double stepTimeVariability,
            double strideTimeVariability,
            double stepRegularity,
            double strideRegularity,
            double symmetry) {
        static BoutView of(Bout b) {
            return new BoutView(
                    Rounding.score(b.interval().start()),
                    Rounding.score(b.interval().end()),
                    b.node(),
                    b.steps(),
                    Rounding.score(b.cadence()),
                    Rounding.score(b.stepTime()),
                    Rounding.score(b.strideTime()),
                    Rounding.score(b.stepTimeVariability()),
                    Rounding.score(b.strideTimeVariability()),
                    Rounding.score(b.stepRegularity()),
                    Rounding.score(b.strideRegularity()),
                    Rounding.score(b.symmetry()));
        }
    }

    /** The bouts that start on one day of one recording. Its measures are their means, weighted by steps. */
    record Day(
            @Nullable String date,
            UUID recordingId,
            int bouts,
            int steps,
            double cadence,
            double stepTime,
            double strideTime,
            double stepTimeVariability,
            double strideTimeVariability,
            double stepRegularity,
            double strideRegularity,
            double symmetry) {
        static Day of(@Nullable String date, UUID recording, List<Bout> bouts) {
            int steps = bouts.stream().mapToInt(Bout::steps).sum();
            double[] means = Stream.<ToDoubleFunction<Bout>>of(
                            Bout::stepTime,
                            Bout::strideTime,
                            Bout::stepTimeVariability,
                            Bout::strideTimeVariability,
                            Bout::stepRegularity,
                            Bout::strideRegularity,
                            Bout::symmetry)
                    .mapToDouble(measure -> Rounding.score(bouts.stream()
                                    .mapToDouble(bout -> bout.steps() * measure.applyAsDouble(bout))
                                    .sum()
                            / steps))
                    .toArray();
            return new Day(
                    date,
                    recording,
                    bouts.size(),
                    steps,
                    Rounding.score(60 / means[0]),
                    means[0],
                    means[1],
                    means[2],
                    means[3],
                    means[4],
                    means[5],
                    means[6]);
        }
    }

    GaitRoutes(
            CollectionStore collections, RecordingStore recordings, SampleStore samples, Indexes indexes, Audit audit) {
        this.collections = collections;
        this.recordings = recordings;
        this.samples = samples;
        this.indexes = indexes;
        this.audit = audit;
    }

    @Needs(Right.READ)
    @GetMapping("/recordings/{recording}/gait")
    Page<BoutView> bouts(
            @PathVariable UUID recording,
            @RequestParam @Nullable Double start,
            @RequestParam @Nullable Double end,
            @RequestParam @Nullable String node,
            @RequestParam @Nullable String template,
            Paging paging) {
        Recording found = recordings.require(recording);
        Gait gait = Gait.of(samples.of(found), node)
                .orElseThrow(() -> Problem.unprocessable(
                        "Gait needs the three axes of an accelerometer, and the recording or that node has none. It has "
                                + samples.of(found).names() + "."));
        return paging.slice(
                BoutView.class,
                gait
                        .bouts(Interval.intersection(
                                places(found, template), List.of(Requests.interval(start, end, found.span()))))
                        .stream()
                        .map(BoutView::of)
                        .toList());
    }

    /** A page ends after about a day of signal. */
    @Needs(Right.READ)
    @GetMapping("/collections/{collection}/subjects/{subject}/gait")
    Page<Day> trend(
            Collection collection,
            @PathVariable String subject,
            @RequestParam @Nullable String node,
            @RequestParam @Nullable String template,
            @RequestParam @Nullable String name,
            Paging paging,
            Caller caller) {
        String asked = Requests.requiredText("subject", Requests.named(subject, name));
        List<Recording> own = recordings.list(
                collection.id(), new Selection(asked, null, null, null), paging.number(), RECORDINGS_PER_PAGE + 1);
        if (own.isEmpty() && paging.after() == null) {
            throw Problem.notFound("The collection has no recording of the subject " + UnreadableException.quote(asked)
                    + ". Check the spelling in the list of recordings.");
        }
        List<Day> days = new ArrayList<>();
        int done = 0;
        for (double seconds = 0;
                done < Math.min(own.size(), RECORDINGS_PER_PAGE) && seconds < DAY && days.size() < paging.limit();
                done++) {
            Recording recording = own.get(done);
            seconds += recording.span().length();
            audit.noteRead(caller, recording.id());
            Gait.of(samples.of(recording), node)
                    .map(gait -> gait.bouts(places(recording, template)))
                    .orElse(List.of())
                    .stream()
                    .collect(Collectors.groupingBy(
                            bout -> recording.start().dateAt(bout.interval().start()),
                            LinkedHashMap::new,
                            Collectors.toList()))
                    .forEach((date, bouts) ->
                            days.add(Day.of(date.map(LocalDate::toString).orElse(null), recording.id(), bouts)));
        }
        days.sort(Comparator.comparing(day -> requireNonNullElse(day.date(), "")));
        return new Page<>(
                Day.class,
                days,
                done < own.size() ? Paging.cursor(own.get(done - 1).number()) : null);
    }

    /** All of the recording, or the matches of a template in it. */
    private List<Interval> places(Recording recording, @Nullable String template) {
        if (template == null) {
            return List.of(recording.span());
        }
        try (Snapshot live = indexes.withMatches(collections.require(recording.collectionId()))) {
            live.requireTemplate(template);
            return Interval.union(
                    live
                            .index()
                            .matches(
                                    template,
                                    null,
                                    new Search(
                                            Scope.ANYWHERE,
                                            live.filter(Selection.ALL, Scope.ANYWHERE)
                                                    .only(recording.number()),
                                            Integer.MAX_VALUE,
                                            null,
                                            Search.USUAL_BUDGET))
                            .stream()
                            .map(Hit::interval)
                            .toList(),
                    0);
        }
    }
}
