package org.motiondex.mining.method;

import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.motiondex.mining.align.Figure;
import org.motiondex.mining.codec.Decoder;
import org.motiondex.mining.codec.Encoder;
import org.motiondex.mining.model.Classification;
import org.motiondex.mining.model.Explanation;
import org.motiondex.mining.model.Index;
import org.motiondex.mining.model.Model;
import org.motiondex.mining.model.Query;
import org.motiondex.mining.model.Refusal;
import org.motiondex.mining.model.Schema;
import org.motiondex.mining.model.Template;
import org.motiondex.mining.ngram.Vocabulary;
import org.motiondex.mining.signal.Excerpt;
import org.motiondex.mining.signal.Interval;
import org.motiondex.mining.signal.Signal;
import org.motiondex.mining.signal.SignalSource;
import org.motiondex.mining.sketch.Sketcher;
import org.motiondex.mining.template.Movement;
import org.motiondex.mining.template.Recogniser;
import org.motiondex.mining.transcript.Lens;
import org.motiondex.mining.transcript.Transcriber;
import org.motiondex.mining.transcript.Transcripts;

/** A model of either transcript method. They differ in the parts that they put here. */
record TranscriptModel(
        String method,
        Schema schema,
        Transcriber transcriber,
        Sketcher sketcher,
        @Nullable Recogniser recogniser) implements Model {
    /** Smoothing reads this far past an interval's ends. */
    private static final double MARGIN_SECONDS = 8;

    @Override
    public List<String> channels() {
        return schema.channels();
    }

    @Override
    public List<String> labels() {
        return recogniser == null
                ? List.of()
                : recogniser.templates().stream().map(Template::label).toList();
    }

    Recogniser labelled() {
        if (recogniser == null) {
            throw new Refusal(Refusal.Reason.NEEDS_LABELS, "The active model was trained without labels.");
        }
        return recogniser;
    }

    /** The published method does no warping, so its figures have no channels. */
    Movement movement(Query query) {
        Signal signal = schema.known(query.signal());
        return new Movement(
                transcriber.transcribe(signal, query.subject()),
                Figure.of(signal, method.equals(Classic.NAME) ? List.of() : channels()));
    }

    @Override
    public Classification classify(Query query) {
        return labelled().classify(movement(query.checked(schema)));
    }

    @Override
    public List<Template> templates() {
        return labelled().templates();
    }

    @Override
    public Explanation explain(Query query, String label) {
        return labelled().explain(movement(query), labels().indexOf(label));
    }

    @Override
    public Explanation explain(Query query, Query other) {
        Vocabulary vocabulary = sketcher.vocabulary();
        return Explanation.ofProduct(
                vocabulary,
                transcriber.lenses(),
                vocabulary.centred(movement(query).transcripts()),
                vocabulary.centred(movement(other).transcripts()));
    }

    @Override
    public List<Transcript> transcripts(
            SignalSource source, Interval interval, @Nullable String subject, Predicate<Lens> wanted) {
        Interval span = interval.within(source.span());
        Transcripts transcripts = transcriber.transcribe(
                new Signal(
                        span,
                        schema.known(source).read(span.widened(MARGIN_SECONDS)).channels()),
                subject,
                wanted);
        List<Lens> lenses = transcriber.lenses();
        return IntStream.range(0, lenses.size())
                .filter(transcripts::has)
                .mapToObj(l -> new Transcript(
                        lenses.get(l),
                        lenses.get(l).symbolAt(span.start()) * lenses.get(l).step(),
                        Transcripts.spell(transcripts.symbols()[l])))
                .toList();
    }

    @Override
    public List<Supplier<byte[]>> entry(SignalSource source, @Nullable String subject) {
        return List.of(() -> whole(schema.known(source), subject));
    }

    private byte[] whole(SignalSource source, @Nullable String subject) {
        Movement whole = movement(new Query(Excerpt.of(source, source.span()), subject));
        boolean known = IntStream.range(0, transcriber.lenses().size()).anyMatch(whole.transcripts()::has);
        return new Entry(
                        source.span().length(),
                        known ? Sketcher.packed(sketcher.sketch(whole.transcripts())) : new byte[0],
                        whole.figure(),
                        known && recogniser != null ? recogniser.evidence(whole) : Recogniser.Evidence.NONE)
                .seal();
    }

    @Override
    public Index newIndex() {
        return new TranscriptIndex(this);
    }

    @Override
    public void write(Encoder out) {
        schema.write(out);
        transcriber.write(out);
        sketcher.write(out);
        out.flag(recogniser != null);
        if (recogniser != null) {
            recogniser.write(out);
        }
    }

    static TranscriptModel read(String method, Decoder in) {
        Schema schema = Schema.read(in);
        Transcriber transcriber = Transcriber.read(in);
        return new TranscriptModel(
                method,
                schema,
                transcriber,
                Sketcher.read(in),
                in.flag() ? Recogniser.read(in, transcriber.lenses()) : null);
    }
}
