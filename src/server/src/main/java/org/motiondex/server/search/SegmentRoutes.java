package org.motiondex.server.search;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.motiondex.mining.diary.LocalClock;
import org.motiondex.mining.method.Timeline;
import org.motiondex.mining.model.RecordingSlice;
import org.motiondex.mining.segment.Segment;
import org.motiondex.mining.segment.Segmenter;
import org.motiondex.mining.signal.Interval;
import org.motiondex.mining.signal.SignalSource;
import org.motiondex.server.access.Needs;
import org.motiondex.server.access.Right;
import org.motiondex.server.collection.CollectionStore;
import org.motiondex.server.model.ModelStore;
import org.motiondex.server.recording.AlignedSamples;
import org.motiondex.server.recording.Label;
import org.motiondex.server.recording.LabelStore;
import org.motiondex.server.recording.Recording;
import org.motiondex.server.recording.RecordingStore;
import org.motiondex.server.recording.SampleStore;
import org.motiondex.server.recording.Searchability;
import org.motiondex.server.web.Page;
import org.motiondex.server.web.Paging;
import org.motiondex.server.web.Requests;
import org.motiondex.server.web.Rounding;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
class SegmentRoutes {

    private final CollectionStore collections;
    private final RecordingStore recordings;
    private final SampleStore samples;
    private final ModelStore models;
    private final LabelStore labels;
    private final AlignedSamples aligned;
    private final Searchability searchability;

    record SegmentView(
            double start,
            double end,
            @Nullable String label,
            @Nullable Double score,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            String startTime,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            String endTime) {
        static SegmentView of(Segment segment, @Nullable LocalClock clock) {
            Double score = segment.score();
            return new SegmentView(
                    Rounding.seconds(segment.interval().start()),
                    Rounding.seconds(segment.interval().end()),
                    segment.label(),
                    score == null ? null : Rounding.score(score),
                    LocalClock.timeAt(clock, segment.interval().start()),
                    LocalClock.timeAt(clock, segment.interval().end()));
        }
    }

    SegmentRoutes(
            CollectionStore collections,
            RecordingStore recordings,
            SampleStore samples,
            ModelStore models,
            LabelStore labels,
            AlignedSamples aligned,
            Searchability searchability) {
        this.aligned = aligned;
        this.searchability = searchability;
        this.labels = labels;
        this.collections = collections;
        this.recordings = recordings;
        this.samples = samples;
        this.models = models;
    }

    /** The cursor is the time at which the page starts. */
    @Needs(Right.READ)
    @GetMapping("/api/v1/recordings/{recording}/segments")
    Page<SegmentView> read(
            @PathVariable UUID recording,
            Paging paging,
            @RequestParam @Nullable Double start,
            @RequestParam @Nullable Double end,
            @RequestParam @Nullable String channels,
            @RequestParam(defaultValue = "false") boolean rests) {
        Recording found = recordings.require(recording);
        SignalSource source = samples.of(found);
        Interval asked =
                Requests.interval(start, end, found.span()).within(new Interval(paging.time(0, 1), Double.MAX_VALUE));
        UUID active = collections.require(found.collectionId()).activeModel();
        List<Segment> stored = (found.layout().isSummary() ? labels.of(found.number()) : List.<Label>of())
                .stream()
                        .map(Label::trial)
                        .filter(trial -> trial.interval().overlap(asked) > 0)
                        .map(trial -> new Segment(trial.interval().within(asked), trial.label(), null))
                        .toList();
        Timeline page = stored.isEmpty()
                ? Timeline.of(
                        new RecordingSlice(active == null ? source : aligned.of(found, active), asked, found.subject()),
                        rests || found.layout().isSummary() ? null : new Segmenter(source, found.channels(channels)),
                        active == null ? null : models.load(active),
                        paging.limit())
                : Timeline.first(stored, paging.limit(), asked.end());
        LocalClock clock = found.start().clock();
        return new Page<>(
                SegmentView.class,
                page.segments().stream()
                        .map(segment -> SegmentView.of(segment, clock))
                        .toList(),
                page.next() < asked.end() ? Paging.cursor(Double.doubleToLongBits(page.next())) : null,
                stored.isEmpty() ? searchability.warnings(found, active) : List.of());
    }
}
