package org.motiondex.server.search;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.motiondex.formats.input.UnreadableException;
import org.motiondex.mining.model.Scope;
import org.motiondex.mining.model.RecordingSlice;
import org.motiondex.mining.model.Transcribing;
import org.motiondex.mining.ngram.WindowNgrams;
import org.motiondex.mining.pattern.Condition;
import org.motiondex.mining.pattern.Conjunction;
import org.motiondex.mining.signal.Interval;
import org.motiondex.mining.signal.SignalSource;
import org.motiondex.mining.transcript.TranscriptSpec;
import org.motiondex.mining.transcript.Transcripts;
import org.motiondex.server.access.Needs;
import org.motiondex.server.access.Right;
import org.motiondex.server.collection.Collection;
import org.motiondex.server.index.Indexes;
import org.motiondex.server.index.IndexSnapshot;
import org.motiondex.server.model.ModelStore;
import org.motiondex.server.recording.AlignedSamples;
import org.motiondex.server.recording.RecordingStore;
import org.motiondex.server.recording.Selection;
import org.motiondex.server.web.JsonBodies;
import org.motiondex.server.web.Page;
import org.motiondex.server.web.Paging;
import org.motiondex.server.web.Problem;
import org.motiondex.server.web.Requests;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/api/v1/collections/{collection}")
class PatternRoutes {
    private static final String FORM =
            "{\"conditions\": [{\"channel\": \"waist.acc.x\", \"pattern\": \"<rising>+<high>\"}]}";
    private static final int MOST_CONDITIONS = 16;

    /** A page ends after this many blocks, about two days of signal, even when it is not full. */
    private static final int BLOCKS_PER_PAGE = 1000;

    private final Indexes indexes;
    private final ModelStore models;
    private final RecordingStore recordings;
    private final AlignedSamples samples;

    record Given(
            @Nullable String channel,
            @Nullable Double scale,
            @Nullable String pattern) {}

    record Request(
            @Nullable List<@Nullable Given> conditions,
            @Nullable Double withinSeconds) {}

    record PrimitiveView(
            String channel,
            String view,
            double scale,
            String symbol,
            String description,
            @Nullable Double level,
            double slope,
            double curvature) {}

    PatternRoutes(Indexes indexes, ModelStore models, RecordingStore recordings, AlignedSamples samples) {
        this.indexes = indexes;
        this.models = models;
        this.recordings = recordings;
        this.samples = samples;
    }

    @Needs(Right.READ)
    @GetMapping("/primitives")
    Page<PrimitiveView> primitives(Collection collection, SpecFilter choice, Paging paging) {
        Transcribing model = models.load(collection.requireModel()).transcribing();
        return paging.slice(
                PrimitiveView.class,
                model.specs().stream()
                        .filter(choice)
                        .flatMap(spec -> model.primitives(spec).stream()
                                .map(p -> new PrimitiveView(
                                        spec.channel(),
                                        spec.view().id(),
                                        spec.scale(),
                                        String.valueOf(p.letter()),
                                        p.description(),
                                        p.level(),
                                        p.slope(),
                                        p.curvature())))
                        .toList());
    }

    /** The cursor is the recording and time at which the page starts. */
    @Needs(Right.READ)
    @PostMapping("/search/pattern")
    Page<Views.HitView> search(Collection collection, Selection selection, Paging paging, InputStream body)
            throws IOException {
        try (IndexSnapshot live = indexes.of(collection)) {
            Transcribing model = live.model().transcribing();
            Conjunction conjunction = conjunction(JsonBodies.read(body, Request.class, FORM), model);
            long recording = paging.numbers(2)[0];
            double time = paging.time(1, 2);
            List<RecordingHit> blocks =
                    RecordingHit.by(live, index -> index.candidates(conjunction, live.filter(selection, Scope.ANYWHERE)))
                            .stream()
                            .filter(b -> b.hit().recording() > recording
                                    || (b.hit().recording() == recording
                                            && b.hit().interval().end() > time))
                            .map(b -> b.hit().recording() == recording
                                    ? b.at(b.hit().interval().within(new Interval(time, Double.MAX_VALUE)))
                                    : b)
                            .filter(b -> b.metadata().isIn(selection, b.hit().interval(), true))
                            .toList();
            List<RecordingHit> hits = new ArrayList<>();
            int done = 0;
            while (done < blocks.size()
                    && hits.size() <= paging.limit()
                    && (done < BLOCKS_PER_PAGE
                            || (!hits.isEmpty()
                                    && hits.get(hits.size() - 1)
                                            .hit()
                                            .touches(blocks.get(done).hit())))) {
                collect(blocks.get(done++), conjunction, live, selection, hits);
            }
            RecordingHit next = hits.size() > paging.limit()
                    ? hits.get(paging.limit())
                    : done < blocks.size() ? blocks.get(done) : null;
            return new Page<>(
                    Views.HitView.class,
                    hits.stream()
                            .limit(paging.limit())
                            .map(found -> found.view(null))
                            .toList(),
                    next == null
                            ? null
                            : Paging.cursor(
                                    next.hit().recording(),
                                    Double.doubleToLongBits(
                                            next.hit().interval().start())),
                    live.warnings(selection));
        }
    }

    private void collect(RecordingHit block, Conjunction conjunction, IndexSnapshot live, Selection selection, List<RecordingHit> hits) {
        Transcribing model = live.model().transcribing();
        Interval span = block.hit().interval();
        recordings.find(block.hit().recording()).ifPresent(recording -> {
            SignalSource source = samples.of(recording, live.modelId());
            Transcripts transcripts = model.transcripts(
                    new RecordingSlice(source, span.widened(Conjunction.REACH_SECONDS), recording.subject()),
                    conjunction::uses);
            for (Interval place :
                    Interval.intersection(conjunction.find(span, transcripts, model.specs()), source.covered())) {
                RecordingHit hit = block.at(place);
                int last = hits.size() - 1;
                if (last >= 0 && hits.get(last).hit().touches(hit.hit())) {
                    hits.set(
                            last,
                            block.at(hits.get(last).hit().joined(hit.hit()).interval()));
                } else if (block.metadata().isIn(selection, place, false)) {
                    hits.add(hit);
                }
            }
        });
    }

    private static Conjunction conjunction(Request request, Transcribing model) {
        List<@Nullable Given> given = request.conditions();
        if (given == null || given.isEmpty() || given.size() > MOST_CONDITIONS) {
            throw Problem.badRequest("The body needs 1 to " + MOST_CONDITIONS + " conditions. Send " + FORM + ".");
        }
        double within = requireNonNullElse(request.withinSeconds(), 0.0);
        if (!(within >= 0 && within <= Conjunction.MOST_WITHIN_SECONDS)) {
            throw Problem.badRequest(
                    "The field withinSeconds is " + within + ". Give 0 to " + Conjunction.MOST_WITHIN_SECONDS + ".");
        }
        return new Conjunction(
                given.stream()
                        .map(g -> condition(requireNonNullElse(g, new Given(null, null, null)), model))
                        .toList(),
                within);
    }

    /** Without a scale, the coarsest is meant. */
    private static Condition condition(Given given, Transcribing model) {
        String channel = Requests.requiredText("channel of a condition", given.channel());
        List<TranscriptSpec> searchable =
                model.specs().stream().filter(WindowNgrams::uses).toList();
        TranscriptSpec spec = searchable.stream()
                .filter(new SpecFilter(channel::equals, null, given.scale()))
                .max(Comparator.comparingDouble(TranscriptSpec::scale))
                .orElseThrow(() -> Problem.unprocessable("The model has no transcript of "
                        + UnreadableException.quote(channel) + " at that scale. Its channels are "
                        + searchable.stream().map(TranscriptSpec::channel).distinct().toList() + ", and its scales "
                        + searchable.stream().map(TranscriptSpec::scale).distinct().toList() + "."));
        return Condition.parse(
                Requests.requiredText("pattern of a condition", given.pattern()), spec, model.primitives(spec));
    }
}
