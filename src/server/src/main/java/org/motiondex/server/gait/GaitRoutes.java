package org.motiondex.server.gait;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.motiondex.formats.input.UnreadableException;
import org.motiondex.mining.diary.LocalClock;
import org.motiondex.mining.gait.Bout;
import org.motiondex.mining.signal.Track;
import org.motiondex.server.access.Caller;
import org.motiondex.server.access.Needs;
import org.motiondex.server.access.Right;
import org.motiondex.server.audit.AuditLog;
import org.motiondex.server.collection.Collection;
import org.motiondex.server.recording.Recording;
import org.motiondex.server.recording.RecordingStore;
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

    private final RecordingStore recordings;
    private final Bouts walking;
    private final AuditLog audit;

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
            double symmetry,
            double[] contacts,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            String startTime,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            String endTime) {
        static BoutView of(Bout b, @Nullable LocalClock clock) {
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
                    Rounding.score(b.symmetry()),
                    Arrays.stream(b.contacts())
                            .map(time -> Math.rint(1000 * time) / 1000)
                            .toArray(),
                    LocalClock.timeAt(clock, b.interval().start()),
                    LocalClock.timeAt(clock, b.interval().end()));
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

    GaitRoutes(RecordingStore recordings, Bouts walking, AuditLog audit) {
        this.recordings = recordings;
        this.walking = walking;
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
        List<Bout> bouts = walking.of(found, node, template, Requests.interval(start, end, found.span()))
                .orElseThrow(() -> Problem.unprocessable(
                        "Gait needs the three axes of an accelerometer, and the recording or that node has none. It has "
                                + found.tracks().stream().map(Track::name).toList() + "."));
        LocalClock clock = found.start().clock();
        return paging.slice(Bout.class, bouts).map(BoutView.class, bout -> BoutView.of(bout, clock));
    }

    /** Where the bouts are not those of the summaries, a page ends after about a day of signal. */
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
        List<Recording> own =
                recordings.list(collection.id(), Selection.ofSubject(asked), paging.number(), RECORDINGS_PER_PAGE + 1);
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
            seconds += node == null && template == null ? 0 : recording.span().length();
            LocalClock clock = recording.start().clock();
            audit.noteRead(caller, recording.id());
            walking.of(recording, node, template, recording.span()).orElse(List.of()).stream()
                    .collect(Collectors.groupingBy(
                            bout -> Optional.ofNullable(clock)
                                    .map(local ->
                                            local.at(bout.interval().start()).toLocalDate()),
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
}
