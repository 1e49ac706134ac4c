package org.motiondex.server.search;

import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.apache.commons.collections4.ListUtils;
import org.jspecify.annotations.Nullable;
import org.motiondex.mining.model.Model;
import org.motiondex.mining.model.Stretch;
import org.motiondex.mining.segment.Segment;
import org.motiondex.mining.segment.Segmenter;
import org.motiondex.mining.signal.Interval;
import org.motiondex.mining.signal.SignalSource;
import org.motiondex.server.access.Needs;
import org.motiondex.server.access.Right;
import org.motiondex.server.collection.CollectionStore;
import org.motiondex.server.model.ModelStore;
import org.motiondex.server.recording.LabelStore;
import org.motiondex.server.recording.Recording;
import org.motiondex.server.recording.RecordingStore;
import org.motiondex.server.recording.SampleStore;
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
    private static final double BLOCK_SECONDS = 960;

    /** A page ends at the first rest after so much of a recording, so that it comes in a few seconds. */
    private static final double PAGE_SECONDS = 24 * 3600;

    private static final double LABELLED_PAGE_SECONDS = 2 * 3600;

    private final CollectionStore collections;
    private final RecordingStore recordings;
    private final SampleStore samples;
    private final ModelStore models;
    private final LabelStore labels;

    record SegmentView(
            double start,
            double end,
            @Nullable String label,
            @Nullable Double score) {
        static SegmentView of(Segment segment) {
            Double score = segment.score();
            return new SegmentView(
                    Rounding.seconds(segment.interval().start()),
                    Rounding.seconds(segment.interval().end()),
                    segment.label(),
                    score == null ? null : Rounding.score(score));
        }
    }

    SegmentRoutes(
            CollectionStore collections,
            RecordingStore recordings,
            SampleStore samples,
            ModelStore models,
            LabelStore labels) {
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
        Optional<Model> model = Optional.ofNullable(active)
                .map(models::load)
                .filter(m -> !m.labels().isEmpty());
        List<LabelStore.Label> stored = found.isSummary() ? labels.of(found.number()) : List.of();
        if (!stored.isEmpty()) {
            return storedTimeline(stored, asked, paging);
        }
        boolean whole = rests || found.isSummary();
        Segmenter segmenter = new Segmenter(source, found.channels(channels));
        List<Interval> actions = List.of();
        double reached = asked.start();
        double most = model.isPresent() ? LABELLED_PAGE_SECONDS : PAGE_SECONDS;
        while (reached < asked.end()
                && actions.size() <= paging.limit()
                && (reached - asked.start() < most || (!whole && goesOn(actions, reached)))) {
            Interval block = new Interval(reached, reached + BLOCK_SECONDS).within(asked);
            actions = Interval.union(
                    ListUtils.union(
                            actions,
                            whole
                                    ? Interval.intersection(source.covered(), List.of(block))
                                    : segmenter.segments(block)),
                    0);
            reached = block.end();
        }
        Stretch stretch = new Stretch(source, new Interval(asked.start(), reached), found.subject());
        List<Segment> segments = Segment.timeline(
                actions,
                actions.isEmpty()
                        ? List.of()
                        : model.map(m -> m.timeline(stretch)).orElse(List.of()));
        double next = segments.size() > paging.limit()
                ? segments.get(paging.limit()).interval().start()
                : reached;
        return new Page<>(
                SegmentView.class,
                segments.stream().limit(paging.limit()).map(SegmentView::of).toList(),
                next < asked.end() ? Paging.cursor(Double.doubleToLongBits(next)) : null);
    }

    private static Page<SegmentView> storedTimeline(List<LabelStore.Label> stored, Interval asked, Paging paging) {
        List<SegmentView> all = stored.stream()
                .filter(label -> label.trial().interval().overlap(asked) > 0)
                .map(label ->
                        SegmentView.of(new Segment(label.trial().interval().within(asked), label.label(), null)))
                .toList();
        return new Page<>(
                SegmentView.class,
                all.stream().limit(paging.limit()).toList(),
                all.size() > paging.limit()
                        ? Paging.cursor(
                                Double.doubleToLongBits(all.get(paging.limit()).start()))
                        : null);
    }

    private static boolean goesOn(List<Interval> actions, double time) {
        return !actions.isEmpty() && actions.get(actions.size() - 1).end() > time - 1e-6;
    }
}
