package org.motiondex.server.search;

import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.motiondex.mining.method.TranscriptModel;
import org.motiondex.mining.model.RecordingSlice;
import org.motiondex.mining.search.ActionSegment;
import org.motiondex.mining.search.Timeline;
import org.motiondex.mining.signal.Interval;
import org.motiondex.mining.signal.Segmenter;
import org.motiondex.mining.signal.SignalSource;
import org.motiondex.mining.transcript.TranscriptSpec;
import org.motiondex.mining.transcript.Transcripts;
import org.motiondex.server.collection.CollectionStore;
import org.motiondex.server.model.ModelStore;
import org.motiondex.server.recording.AlignedSamples;
import org.motiondex.server.recording.Label;
import org.motiondex.server.recording.LabelStore;
import org.motiondex.server.recording.Recording;
import org.motiondex.server.recording.SampleStore;
import org.motiondex.server.recording.Searchability;
import org.motiondex.server.service.Checks;
import org.motiondex.server.service.Page;
import org.motiondex.server.service.Paging;
import org.motiondex.server.service.Rounding;
import org.springframework.stereotype.Component;

/** One recording's segments and transcripts, a page at a time. They are worked out from its samples, with no index. */
@Component
class RecordingPages {
    /** The signal on one page of transcripts. A rule of thumb that bounds the time and size of an answer. */
    private static final double LONGEST_SECONDS = 600;

    private final CollectionStore collections;
    private final SampleStore samples;
    private final AlignedSamples aligned;
    private final ModelStore models;
    private final LabelStore labels;
    private final Searchability searchability;

    /**
     * One transcript as the API shows it.
     *
     * @param step the seconds from one symbol to the next
     */
    record Transcript(String channel, String view, double scale, double start, double step, String symbols) {}

    RecordingPages(
            CollectionStore collections,
            SampleStore samples,
            AlignedSamples aligned,
            ModelStore models,
            LabelStore labels,
            Searchability searchability) {
        this.collections = collections;
        this.samples = samples;
        this.aligned = aligned;
        this.models = models;
        this.labels = labels;
        this.searchability = searchability;
    }

    /**
     * The segments of action in an interval, labelled when the active model can. The cursor is the time at which the
     * page starts.
     *
     * @param channels patterns for the channels that show action; null for all
     * @param rests whether to cover the time between the actions too
     */
    Page<ActionSegment> segments(
            Recording found, Interval interval, @Nullable String channels, boolean rests, Paging paging) {
        SignalSource source = samples.of(found);
        Interval asked = interval.within(new Interval(paging.time(0, 1), Double.MAX_VALUE));
        UUID active = collections.require(found.collectionId()).activeModel();
        List<ActionSegment> stored = (found.layout().isSummary() ? labels.of(found.number()) : List.<Label>of())
                .stream()
                        .map(Label::trial)
                        .filter(trial -> trial.interval().overlap(asked) > 0)
                        .map(trial -> new ActionSegment(trial.interval().within(asked), trial.label(), null))
                        .toList();
        Timeline page = stored.isEmpty()
                ? Timeline.of(
                        new RecordingSlice(active == null ? source : aligned.of(found, active), asked, found.subject()),
                        rests || found.layout().isSummary() ? null : new Segmenter(source, found.channels(channels)),
                        active == null ? null : models.load(active),
                        paging.limit())
                : Timeline.first(stored, paging.limit(), asked.end());
        return new Page<>(
                ActionSegment.class,
                page.segments(),
                page.next() < asked.end() ? Paging.cursor(Double.doubleToLongBits(page.next())) : null,
                stored.isEmpty() ? searchability.warnings(found, active) : List.of());
    }

    /**
     * One page of transcripts. It holds ten minutes of each wanted spec, and the cursor is the page's number. Pages
     * that lie wholly in a gap are skipped.
     */
    Page<Transcript> transcripts(
            Recording found, @Nullable Double start, @Nullable Double end, SpecFilter choice, Paging paging) {
        UUID active = collections.require(found.collectionId()).requireModel();
        TranscriptModel model = TranscriptModel.of(models.load(active));
        Interval asked = Checks.interval(start, end, found.span());
        SignalSource source = aligned.of(found, active);
        long page =
                firstWithSamples(source, asked, Math.max(0, paging.number())).orElse(Math.max(0, paging.number()));
        double from = asked.start() + page * LONGEST_SECONDS;
        Interval piece = new Interval(from, from + LONGEST_SECONDS).within(asked);
        byte[][] symbols = model.transcripts(new RecordingSlice(source, piece, found.subject()), choice)
                .symbols();
        return new Page<>(
                Transcript.class,
                IntStream.range(0, symbols.length)
                        .filter(l -> symbols[l].length > 0)
                        .mapToObj(l -> {
                            TranscriptSpec spec = model.specs().get(l);
                            return new Transcript(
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
