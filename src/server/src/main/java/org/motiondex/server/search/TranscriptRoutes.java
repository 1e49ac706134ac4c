package org.motiondex.server.search;

import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.motiondex.mining.model.RecordingSlice;
import org.motiondex.mining.model.Transcribing;
import org.motiondex.mining.signal.Interval;
import org.motiondex.mining.signal.SignalSource;
import org.motiondex.mining.transcript.TranscriptSpec;
import org.motiondex.mining.transcript.Transcripts;
import org.motiondex.server.access.Needs;
import org.motiondex.server.access.Right;
import org.motiondex.server.collection.CollectionStore;
import org.motiondex.server.model.ModelStore;
import org.motiondex.server.recording.AlignedSamples;
import org.motiondex.server.recording.Recording;
import org.motiondex.server.recording.RecordingStore;
import org.motiondex.server.recording.Searchability;
import org.motiondex.server.web.Argument;
import org.motiondex.server.web.Page;
import org.motiondex.server.web.Paging;
import org.motiondex.server.web.Requests;
import org.motiondex.server.web.Rounding;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.method.support.HandlerMethodArgumentResolver;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

@RestController
class TranscriptRoutes implements WebMvcConfigurer {
    private static final double LONGEST_SECONDS = 600;

    private final CollectionStore collections;
    private final RecordingStore recordings;
    private final AlignedSamples samples;
    private final ModelStore models;
    private final Searchability searchability;

    record TranscriptView(String channel, String view, double scale, double start, double step, String symbols) {}

    TranscriptRoutes(
            CollectionStore collections,
            RecordingStore recordings,
            AlignedSamples samples,
            ModelStore models,
            Searchability searchability) {
        this.searchability = searchability;
        this.collections = collections;
        this.recordings = recordings;
        this.samples = samples;
        this.models = models;
    }

    @Override
    public void addArgumentResolvers(List<HandlerMethodArgumentResolver> resolvers) {
        resolvers.add(Argument.of(SpecFilter.class, SpecFilter::of));
    }

    /** A page holds every spec for ten minutes, and the cursor counts those. Pages that lie in a gap are skipped. */
    @Needs(Right.READ)
    @GetMapping("/api/v1/recordings/{recording}/transcripts")
    Page<TranscriptView> read(
            @PathVariable UUID recording,
            Paging paging,
            @RequestParam @Nullable Double start,
            @RequestParam @Nullable Double end,
            SpecFilter choice) {
        Recording found = recordings.require(recording);
        UUID active = collections.require(found.collectionId()).requireModel();
        Transcribing model = models.load(active).transcribing();
        Interval asked = Requests.interval(start, end, found.span());
        SignalSource source = samples.of(found, active);
        long page =
                firstWithSamples(source, asked, Math.max(0, paging.number())).orElse(Math.max(0, paging.number()));
        double from = asked.start() + page * LONGEST_SECONDS;
        Interval piece = new Interval(from, from + LONGEST_SECONDS).within(asked);
        byte[][] symbols = model.transcripts(new RecordingSlice(source, piece, found.subject()), choice)
                .symbols();
        return new Page<>(
                TranscriptView.class,
                IntStream.range(0, symbols.length)
                        .filter(l -> symbols[l].length > 0)
                        .mapToObj(l -> {
                            TranscriptSpec spec = model.specs().get(l);
                            return new TranscriptView(
                                    spec.channel(),
                                    spec.view().id(),
                                    spec.scale(),
                                    Rounding.seconds(spec.symbolAt(piece.start()) * spec.step()),
                                    spec.step(),
                                    Transcripts.spell(symbols[l]));
                        })
                        .toList(),
                piece.end() < asked.end()
                        ? firstWithSamples(source, asked, page + 1)
                                .map(Paging::cursor)
                                .orElse(null)
                        : null,
                searchability.warnings(found, active));
    }

    /** The number of the first page, from a given one on, that has samples. */
    private static Optional<Long> firstWithSamples(SignalSource source, Interval asked, long page) {
        double time = source.nextCovered(asked.start() + page * LONGEST_SECONDS);
        return time < asked.end()
                ? Optional.of(Math.max(page, (long) ((time - asked.start()) / LONGEST_SECONDS)))
                : Optional.empty();
    }
}
