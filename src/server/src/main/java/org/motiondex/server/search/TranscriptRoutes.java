package org.motiondex.server.search;

import java.util.UUID;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.motiondex.mining.model.Model;
import org.motiondex.mining.signal.ChannelPatterns;
import org.motiondex.mining.signal.Interval;
import org.motiondex.mining.transcript.Lens;
import org.motiondex.server.access.Needs;
import org.motiondex.server.access.Right;
import org.motiondex.server.collection.CollectionStore;
import org.motiondex.server.model.ModelStore;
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
class TranscriptRoutes {
    private static final double LONGEST_SECONDS = 600;

    private final CollectionStore collections;
    private final RecordingStore recordings;
    private final SampleStore samples;
    private final ModelStore models;

    record TranscriptView(String channel, String view, double scale, double start, double step, String symbols) {}

    TranscriptRoutes(CollectionStore collections, RecordingStore recordings, SampleStore samples, ModelStore models) {
        this.collections = collections;
        this.recordings = recordings;
        this.samples = samples;
        this.models = models;
    }

    /** A page holds every lens for ten minutes, and the cursor counts those. */
    @Needs(Right.READ)
    @GetMapping("/api/v1/recordings/{recording}/transcripts")
    Page<TranscriptView> read(
            @PathVariable UUID recording,
            Paging paging,
            @RequestParam @Nullable Double start,
            @RequestParam @Nullable Double end,
            @RequestParam @Nullable String channels,
            @RequestParam @Nullable String view,
            @RequestParam @Nullable Double scale) {
        Recording found = recordings.require(recording);
        Model model = models.load(collections.require(found.collectionId()).requireModel());
        Interval asked = Requests.interval(start, end, found.span());
        double from = asked.start() + Math.max(0, paging.number()) * LONGEST_SECONDS;
        Interval piece = new Interval(from, from + LONGEST_SECONDS).within(asked);
        Predicate<String> named = ChannelPatterns.parse(channels);
        Predicate<Lens> wanted = lens -> named.test(lens.channel())
                && (view == null || view.equals(lens.view().id()))
                && (scale == null || scale == lens.scale());
        return new Page<>(
                TranscriptView.class,
                model.transcripts(samples.of(found), piece, found.subject(), wanted).stream()
                        .map(t -> new TranscriptView(
                                t.lens().channel(),
                                t.lens().view().id(),
                                t.lens().scale(),
                                Rounding.seconds(t.start()),
                                t.lens().step(),
                                t.symbols()))
                        .toList(),
                piece.end() < asked.end() ? Paging.cursor(paging.number() + 1) : null);
    }
}
