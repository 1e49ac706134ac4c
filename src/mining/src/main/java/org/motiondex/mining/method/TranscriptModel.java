package org.motiondex.mining.method;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.motiondex.mining.Refusal;
import org.motiondex.mining.codec.Encoder;
import org.motiondex.mining.model.BlockGrid;
import org.motiondex.mining.model.Classification;
import org.motiondex.mining.model.Comparison;
import org.motiondex.mining.model.Descriptor;
import org.motiondex.mining.model.Explanation;
import org.motiondex.mining.model.Model;
import org.motiondex.mining.model.Occurrence;
import org.motiondex.mining.model.Query;
import org.motiondex.mining.model.RecordingSlice;
import org.motiondex.mining.model.Schema;
import org.motiondex.mining.model.SlidingTimeline;
import org.motiondex.mining.model.Template;
import org.motiondex.mining.ngram.BagOfNgrams;
import org.motiondex.mining.ngram.WindowNgrams;
import org.motiondex.mining.signal.Channel;
import org.motiondex.mining.signal.Interval;
import org.motiondex.mining.signal.Signal;
import org.motiondex.mining.signal.SignalSource;
import org.motiondex.mining.signal.dtw.ResampledShape;
import org.motiondex.mining.signal.orientation.Orientation;
import org.motiondex.mining.template.Movement;
import org.motiondex.mining.template.Recogniser;
import org.motiondex.mining.template.spotting.Spotter;
import org.motiondex.mining.template.spotting.Tiles;
import org.motiondex.mining.transcript.Primitive;
import org.motiondex.mining.transcript.TranscriptSpec;
import org.motiondex.mining.transcript.Transcripts;

/**
 * A model that turns signals into transcripts, and can therefore be indexed and searched. It has two layers: a
 * {@link Vocabulary}, and the labels' templates. A {@link Recogniser} holds the templates for whole trials, and a
 * {@link Spotter} those for continuous recordings. A model that was trained without labels has neither.
 */
public abstract sealed class TranscriptModel implements Model permits ClassicModel, MultiscaleModel {
    /** Samples are read this far past an interval's ends: the most that smoothing and a template's context need. */
    private static final double MARGIN_SECONDS = 8;

    /** A longer match is explained by its middle, which bounds the work. */
    private static final double LONGEST_EXPLAINED_SECONDS = 120;

    /**
     * The length of the sliding window that labels a timeline when no spotter does. It is about that of a usual trial.
     */
    private static final double SLIDING_SECONDS = 4;

    private final Vocabulary vocabulary;
    private final @Nullable Recogniser recogniser;
    private final @Nullable Spotter spotter;

    TranscriptModel(Vocabulary vocabulary, @Nullable Recogniser recogniser, @Nullable Spotter spotter) {
        this.vocabulary = vocabulary;
        this.recogniser = recogniser;
        this.spotter = spotter;
    }

    /** Refuses a model of a window method. */
    public static TranscriptModel of(Model model) {
        if (model instanceof TranscriptModel transcribing) {
            return transcribing;
        }
        throw new Refusal(
                Refusal.Reason.NEEDS_MULTISCALE,
                "A model of the method " + model.method() + " makes no transcripts, so it cannot search.");
    }

    /** A model with this vocabulary and other templates. */
    abstract TranscriptModel with(@Nullable Recogniser otherRecogniser, @Nullable Spotter otherSpotter);

    /** The channels that are compared by time warping. */
    abstract List<String> warpedChannels();

    /** Whether a classification is sure enough to label a part of a timeline. */
    abstract boolean labelsTimeline(Classification answer);

    public Vocabulary vocabulary() {
        return vocabulary;
    }

    /** The templates for whole trials. Empty for a model without labels. */
    public Optional<Recogniser> recogniser() {
        return Optional.ofNullable(recogniser);
    }

    /**
     * The templates for continuous recordings. Empty for a model without labels, one that was fitted only to classify,
     * and an early classic one.
     */
    public Optional<Spotter> spotter() {
        return Optional.ofNullable(spotter);
    }

    private Recogniser requireRecogniser() {
        return recogniser()
                .orElseThrow(
                        () -> new Refusal(Refusal.Reason.NEEDS_LABELS, "The active model was trained without labels."));
    }

    @Override
    public Schema schema() {
        return vocabulary.schema();
    }

    @Override
    public List<String> labels() {
        return recogniser == null
                ? List.of()
                : recogniser.templates().stream().map(Template::label).toList();
    }

    /** The spec of each transcript, in the order in which {@link Transcripts} hold them. */
    public List<TranscriptSpec> specs() {
        return vocabulary.transcriber().specs();
    }

    public List<Primitive> primitives(TranscriptSpec spec) {
        return vocabulary.transcriber().primitives(spec);
    }

    /** The templates for whole trials. Refuses a model without labels. */
    public List<Template> templates() {
        return requireRecogniser().templates();
    }

    /** The threshold α for the label inside continuous recordings, or null when the model does not search those. */
    public @Nullable Double anywhereAlpha(String label) {
        return spotter == null ? null : spotter.alpha(label);
    }

    /** The n-grams that are the strongest evidence for the label inside continuous recordings. */
    public List<Template.WeightedNgram> anywhereNgrams(String label) {
        return spotter == null ? List.of() : spotter.ngrams(label);
    }

    @Override
    public Orientation orientation(SignalSource source) {
        return vocabulary.reference().orientation(schema().known(source));
    }

    @Override
    public Query query(SignalSource source, @Nullable String subject) {
        List<Query.OrientedSignal> orientations =
                Query.orientations(source, vocabulary.reference().hypotheses(schema().known(source)));
        return new Query(orientations.get(0).signal(), subject, orientations.subList(1, orientations.size()));
    }

    /** A query's transcripts and shape. */
    public Movement movement(Query query) {
        Signal signal = schema().known(query.signal());
        return new Movement(
                vocabulary.transcriber().transcribe(signal, query.subject()),
                ResampledShape.of(signal, warpedChannels()));
    }

    /** The sketch and shape by which similarity search compares a whole movement. */
    public Descriptor descriptor(Movement movement) {
        return new Descriptor(vocabulary.sketcher().sketch(movement.transcripts()), movement.shape());
    }

    /** A slice's transcripts for the wanted specs. The others are empty. */
    public Transcripts transcripts(RecordingSlice slice, Predicate<TranscriptSpec> wanted) {
        Interval span = slice.interval().within(slice.source().span());
        Set<String> nodes = specs().stream()
                .filter(wanted)
                .map(spec -> Channel.nodeOf(spec.channel()))
                .collect(Collectors.toSet());
        Signal around = schema().known(slice.source())
                .read(span.widened(MARGIN_SECONDS), name -> nodes.contains(Channel.nodeOf(name)));
        return vocabulary.transcriber().transcribe(new Signal(span, around.channels()), slice.subject(), wanted);
    }

    @Override
    public Classification classify(Query query) {
        Recogniser labelled = requireRecogniser();
        return query.checked(schema())
                .bestOver(
                        worn -> labelled.classify(movement(worn)),
                        answer -> answer.scores().get(0).score());
    }

    @Override
    public List<Occurrence> timeline(RecordingSlice slice) {
        SignalSource source = schema().known(slice.source());
        if (recogniser == null || source.tracks().isEmpty()) {
            return List.of();
        }
        if (source.span().length() <= BlockGrid.SHORT_SECONDS) {
            return bestLabel(new Query(source.read(source.span()), slice.subject())).stream()
                    .map(best -> new Occurrence(
                            best.label(),
                            source.span(),
                            best.score(),
                            source.covered().size() > 1))
                    .toList();
        }
        return continuousTimeline(slice);
    }

    /** The timeline of a recording that is too long to be one trial. By default, a sliding window is classified. */
    List<Occurrence> continuousTimeline(RecordingSlice slice) {
        return SlidingTimeline.of(slice, SLIDING_SECONDS, window -> bestLabel(new Query(window, slice.subject())));
    }

    private Optional<Classification.Score> bestLabel(Query query) {
        return Optional.of(requireRecogniser().classify(movement(query)))
                .filter(this::labelsTimeline)
                .map(answer -> answer.scores().get(0));
    }

    /** The labels' places in one block, some of which score under α. It takes the arguments of {@link Spotter#spot}. */
    public List<Occurrence> spot(
            Tiles.Content content, List<Interval> covered, Interval block, Map<String, List<Interval>> wanted) {
        return spotter == null
                ? List.of()
                : spotter.spot(content, covered, block, wanted).stream()
                        .map(o -> new Occurrence(
                                o.label(),
                                o.interval().within(content.transcripts().span()),
                                o.score(),
                                o.sustained()))
                        .toList();
    }

    /**
     * The channels and n-grams that contribute to a label's match, which is a whole recording or a place inside one.
     */
    public Explanation explain(RecordingSlice match, String label) {
        Interval place = new Interval(
                        match.interval().middle(), match.interval().middle())
                .widened(LONGEST_EXPLAINED_SECONDS / 2)
                .within(match.interval());
        return spotter()
                .filter(inside -> !match.interval().equals(match.source().span()))
                .flatMap(inside -> inside.explain(
                        transcripts(
                                new RecordingSlice(match.source(), place.widened(MARGIN_SECONDS), null),
                                WindowNgrams::uses),
                        place,
                        label))
                .orElseGet(() -> requireRecogniser().explain(movement(match.query()), labels().indexOf(label)));
    }

    /** The channels and n-grams that two movements have in common. */
    public Explanation explain(Query query, Query other) {
        BagOfNgrams bag = vocabulary.sketcher().bag();
        return Explanation.ofProduct(
                bag,
                specs(),
                bag.centred(movement(query).transcripts()),
                bag.centred(movement(other).transcripts()));
    }

    /** How alike two slices are, on the channels that both have. */
    public Comparison compare(RecordingSlice first, RecordingSlice second) {
        Query one = first.query().checked(schema());
        Query other = second.query().checked(schema());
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
        BagOfNgrams bag = vocabulary.sketcher().bag();
        float[] ngramsOfA = bag.centred(a.transcripts());
        float[] ngramsOfB = bag.centred(b.transcripts());
        SortedMap<String, Double> byChannel = new TreeMap<>();
        for (String channel : shared) {
            double cosine = bag.cosine(
                    ngramsOfA, ngramsOfB, spec -> specs().get(spec).channel().equals(channel));
            int c = warpedChannels().indexOf(channel);
            byChannel.put(
                    channel,
                    c < 0
                            ? cosine
                            : Descriptor.blend(
                                    cosine,
                                    a.shape().only(c).similarity(b.shape().only(c))));
        }
        return new Comparison(
                descriptor(a).similarity(descriptor(b)),
                byChannel,
                SharedPortions.of(known(first), known(second), vocabulary.scaler()));
    }

    private RecordingSlice known(RecordingSlice slice) {
        return new RecordingSlice(schema().known(slice.source()), slice.interval(), slice.subject());
    }

    @Override
    public void write(Encoder out) {
        TranscriptModelFormat.write(this, out);
    }
}
