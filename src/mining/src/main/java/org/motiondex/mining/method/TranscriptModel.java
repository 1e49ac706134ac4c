package org.motiondex.mining.method;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.motiondex.mining.align.ResampledShape;
import org.motiondex.mining.archive.BlockMaker;
import org.motiondex.mining.codec.Decoder;
import org.motiondex.mining.codec.Encoder;
import org.motiondex.mining.model.Classification;
import org.motiondex.mining.model.Comparison;
import org.motiondex.mining.model.Corpus;
import org.motiondex.mining.model.Explanation;
import org.motiondex.mining.model.SimilarityCandidate;
import org.motiondex.mining.model.IndexEntry;
import org.motiondex.mining.model.Model;
import org.motiondex.mining.model.Occurrence;
import org.motiondex.mining.model.Query;
import org.motiondex.mining.model.Schema;
import org.motiondex.mining.model.SlidingTimeline;
import org.motiondex.mining.model.RecordingSlice;
import org.motiondex.mining.model.Template;
import org.motiondex.mining.model.Transcribing;
import org.motiondex.mining.ngram.BagOfNgrams;
import org.motiondex.mining.ngram.WindowNgrams;
import org.motiondex.mining.orientation.Orientation;
import org.motiondex.mining.orientation.OrientationReference;
import org.motiondex.mining.orientation.OrientationHypothesis;
import org.motiondex.mining.refusal.Refusal;
import org.motiondex.mining.signal.Channel;
import org.motiondex.mining.signal.Excerpt;
import org.motiondex.mining.signal.Interval;
import org.motiondex.mining.signal.Signal;
import org.motiondex.mining.signal.SignalSource;
import org.motiondex.mining.sketch.Sketch;
import org.motiondex.mining.sketch.Sketcher;
import org.motiondex.mining.spot.Spotter;
import org.motiondex.mining.spot.Tiles;
import org.motiondex.mining.spot.TranscriptStore;
import org.motiondex.mining.store.BlockGrid;
import org.motiondex.mining.template.Movement;
import org.motiondex.mining.template.Recogniser;
import org.motiondex.mining.transcript.TranscriptSpec;
import org.motiondex.mining.transcript.Primitive;
import org.motiondex.mining.transcript.Transcriber;
import org.motiondex.mining.transcript.Transcripts;

/**
 * A model of either transcript method. They differ in the parts that they put here. The recogniser and the blocks'
 * spotter are its templates; the rest is its vocabulary, on which alone the entries of an index depend.
 */
record TranscriptModel(
        String method,
        Schema schema,
        Sketcher sketcher,
        @Nullable Recogniser recogniser,
        BlockMaker blocks,
        OrientationReference reference,
        VocabularyBasis basis)
        implements Model, Transcribing {
    /** Smoothing reads this far past an interval's ends. */
    private static final double MARGIN_SECONDS = 8;

    /** A longer match is explained by its middle. */
    private static final double LONGEST_EXPLAINED_SECONDS = 120;

    private static final double SLIDING_SECONDS = 4;

    @Override
    public List<String> labels() {
        return recogniser == null
                ? List.of()
                : recogniser.templates().stream().map(Template::label).toList();
    }

    @Override
    public Transcribing transcribing() {
        return this;
    }

    @Override
    public Orientation orientation(SignalSource source) {
        return reference.orientation(schema.known(source));
    }

    @Override
    public Query query(SignalSource source, @Nullable String subject) {
        List<Query.Wearing> wearings = wearings(source, reference.guesses(schema.known(source)));
        return new Query(wearings.get(0).signal(), subject, wearings.subList(1, wearings.size()));
    }

    static List<Query.Wearing> wearings(SignalSource source, List<OrientationHypothesis> guesses) {
        return guesses.stream()
                .map(guess -> new Query.Wearing(
                        Excerpt.of(guess.orientation().apply(source), source.span()),
                        guesses.get(0).prior() - guess.prior()))
                .toList();
    }

    /** The same vocabulary with other templates. */
    TranscriptModel with(@Nullable Recogniser otherRecogniser, @Nullable Spotter spotter) {
        return new TranscriptModel(method, schema, sketcher, otherRecogniser, blocks.with(spotter), reference, basis);
    }

    /** A corpus cut into tiles. Its recordings keep their positions, also those that the model cannot read. */
    Tiles tiles(Corpus aligned, TranscriptStore store) {
        return new Tiles(
                new Corpus(aligned.recordings().stream()
                        .map(r -> r.with(schema.known(r.source())))
                        .toList()),
                blocks.transcriber(),
                blocks.scaler(),
                store);
    }

    Recogniser labelled() {
        if (recogniser == null) {
            throw new Refusal(Refusal.Reason.NEEDS_LABELS, "The active model was trained without labels.");
        }
        return recogniser;
    }

    /** The published method does no warping. */
    boolean warps() {
        return blocks.sketcher() != null;
    }

    Movement movement(Query query) {
        Signal signal = schema.known(query.signal());
        return new Movement(
                blocks.transcriber().transcribe(signal, query.subject()),
                ResampledShape.of(signal, warps() ? channels() : List.of()));
    }

    private double similarity(double cosine, ResampledShape a, ResampledShape b) {
        return warps() ? SimilarityCandidate.similarity(cosine, a.similarity(b)) : Math.min(1, cosine);
    }

    @Override
    public Classification classify(Query query) {
        Recogniser labelled = labelled();
        return query.checked(schema)
                .bestOver(
                        worn -> labelled.classify(movement(worn)),
                        answer -> answer.scores().get(0).score());
    }

    @Override
    public List<Occurrence> timeline(RecordingSlice stretch) {
        SignalSource source = schema.known(stretch.source());
        Spotter spotter = blocks.spotter();
        if (recogniser == null || source.tracks().isEmpty()) {
            return List.of();
        }
        if (source.span().length() <= BlockGrid.SHORT_SECONDS) {
            return bestLabel(new Query(source.read(source.span()), stretch.subject())).stream()
                    .map(best -> new Occurrence(
                            best.label(),
                            source.span(),
                            best.score(),
                            source.covered().size() > 1))
                    .toList();
        }
        return spotter == null || !warps()
                ? SlidingTimeline.of(
                        stretch, SLIDING_SECONDS, window -> bestLabel(new Query(window, stretch.subject())))
                : blocks.timeline(source, stretch.interval());
    }

    /** The published method's scores are shares of a vote, so its α does not apply to them. */
    private Optional<Classification.Score> bestLabel(Query query) {
        Classification answer = labelled().classify(movement(query));
        return Optional.of(answer.scores().get(0))
                .filter(best -> warps()
                        ? Boolean.TRUE.equals(answer.recognised())
                        : best.score() > 1.0 / (labels().size() + 1));
    }

    @Override
    public List<Template> templates() {
        return labelled().templates();
    }

    @Override
    public @Nullable Double anywhereAlpha(String label) {
        Spotter spotter = blocks.spotter();
        return spotter == null ? null : spotter.alpha(label);
    }

    @Override
    public List<Template.Mark> anywhereMarks(String label) {
        Spotter spotter = blocks.spotter();
        return spotter == null ? List.of() : spotter.marks(label);
    }

    @Override
    public Explanation explain(RecordingSlice match, String label) {
        Interval place = new Interval(
                        match.interval().middle(), match.interval().middle())
                .widened(LONGEST_EXPLAINED_SECONDS / 2)
                .within(match.interval());
        return Optional.ofNullable(blocks.spotter())
                .filter(spotter -> !match.interval().equals(match.source().span()))
                .flatMap(spotter -> spotter.explain(
                        transcripts(
                                new RecordingSlice(match.source(), place.widened(MARGIN_SECONDS), null), WindowNgrams::uses),
                        place,
                        label))
                .orElseGet(() -> labelled().explain(movement(match.query()), labels().indexOf(label)));
    }

    @Override
    public Explanation explain(Query query, Query other) {
        BagOfNgrams vocabulary = sketcher.vocabulary();
        return Explanation.ofProduct(
                vocabulary,
                specs(),
                vocabulary.centred(movement(query).transcripts()),
                vocabulary.centred(movement(other).transcripts()));
    }

    @Override
    public Comparison compare(RecordingSlice first, RecordingSlice second) {
        Query one = first.query().checked(schema);
        Query other = second.query().checked(schema);
        List<String> shared = one.signal().names().stream()
                .filter(other.signal().names()::contains)
                .toList();
        if (shared.isEmpty()) {
            throw Refusal.invalid("The two intervals share no channel. One has "
                    + one.signal().names() + ", and the other " + other.signal().names()
                    + ". Choose recordings of the same nodes.");
        }
        Movement a = movement(new Query(one.signal().only(shared::contains), one.subject()));
        Movement b = movement(new Query(other.signal().only(shared::contains), other.subject()));
        BagOfNgrams vocabulary = sketcher.vocabulary();
        float[] wordsOfA = vocabulary.centred(a.transcripts());
        float[] wordsOfB = vocabulary.centred(b.transcripts());
        SortedMap<String, Double> byChannel = new TreeMap<>();
        for (String channel : shared) {
            double cosine = vocabulary.cosine(
                    wordsOfA, wordsOfB, spec -> specs().get(spec).channel().equals(channel));
            int c = channels().indexOf(channel);
            byChannel.put(
                    channel,
                    warps() ? similarity(cosine, a.shape().only(c), b.shape().only(c)) : cosine);
        }
        return new Comparison(
                similarity(
                        Sketch.cosine(sketcher.sketch(a.transcripts()), sketcher.sketch(b.transcripts())),
                        a.shape(),
                        b.shape()),
                byChannel,
                SharedPortions.of(known(first), known(second), blocks.scaler()));
    }

    private RecordingSlice known(RecordingSlice stretch) {
        return new RecordingSlice(schema.known(stretch.source()), stretch.interval(), stretch.subject());
    }

    @Override
    public List<TranscriptSpec> specs() {
        return blocks.transcriber().specs();
    }

    @Override
    public List<Primitive> primitives(TranscriptSpec spec) {
        return blocks.transcriber().primitives(spec);
    }

    @Override
    public Transcripts transcripts(RecordingSlice stretch, Predicate<TranscriptSpec> wanted) {
        Interval span = stretch.interval().within(stretch.source().span());
        Set<String> nodes = specs().stream()
                .filter(wanted)
                .map(spec -> Channel.nodeOf(spec.channel()))
                .collect(Collectors.toSet());
        Signal around = schema.known(stretch.source())
                .read(span.widened(MARGIN_SECONDS), name -> nodes.contains(Channel.nodeOf(name)));
        return blocks.transcriber().transcribe(new Signal(span, around.channels()), stretch.subject(), wanted);
    }

    @Override
    public IndexEntry entry(SignalSource worn, @Nullable String subject, @Nullable Orientation known) {
        return new EntryMaker(this, subject).entry(worn, known);
    }

    @Override
    public void write(Encoder out) {
        schema.write(out);
        blocks.transcriber().write(out);
        sketcher.write(out);
        out.flag(recogniser != null);
        if (recogniser != null) {
            recogniser.write(out);
        }
        blocks.write(out);
        reference.write(out);
        basis.write(out);
    }

    static TranscriptModel read(String method, Decoder in) {
        Schema schema = Schema.read(in);
        Transcriber transcriber = Transcriber.read(in);
        return new TranscriptModel(
                method,
                schema,
                Sketcher.read(in),
                in.flag() ? Recogniser.read(in, transcriber.specs()) : null,
                BlockMaker.read(in, transcriber),
                in.version() > 1 ? OrientationReference.read(in) : OrientationReference.NONE,
                in.version() > 2 ? VocabularyBasis.read(in) : VocabularyBasis.UNKNOWN);
    }
}
