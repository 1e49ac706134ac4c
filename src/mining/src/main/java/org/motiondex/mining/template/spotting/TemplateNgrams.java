package org.motiondex.mining.template.spotting;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.motiondex.mining.model.Explanation;
import org.motiondex.mining.model.Template;
import org.motiondex.mining.ngram.Ngram;
import org.motiondex.mining.signal.Interval;
import org.motiondex.mining.transcript.Transcriber;
import org.motiondex.mining.transcript.TranscriptSpec;
import org.motiondex.mining.transcript.Transcripts;

/** Presents a template to users: lists its strongest n-grams, and explains a match by them. */
record TemplateNgrams(SpotTemplate template, Transcriber transcriber) {
    /** The most n-grams that are listed. It has no effect on scores. */
    private static final int LISTED_NGRAMS = 64;

    /** The most heavily weighted of the n-grams that are commoner with the label than without. */
    List<Template.WeightedNgram> ngrams() {
        return template.scorer().specs().stream()
                .flatMap(terms -> IntStream.range(0, terms.features().length)
                        .filter(i -> terms.lifts()[i] > 0 && terms.weight(i) > 0)
                        .mapToObj(i -> new Template.WeightedNgram(
                                ngram(terms, i), terms.gains()[i], terms.weight(i) / template.level())))
                .sorted(Comparator.comparingDouble(mark -> -mark.weight()))
                .limit(LISTED_NGRAMS)
                .toList();
    }

    /** What each channel and n-gram contributes to the mean linear score of a place's frames. */
    Explanation explain(Transcripts transcripts, Interval place) {
        Timescale timescale = template.decoder().timescale();
        Frames frames = new Frames(transcripts, transcripts.span(), timescale);
        int from = frames.border(place.start());
        int length = frames.border(place.end()) - from;
        Map<String, Double> channels = new HashMap<>();
        List<Explanation.NgramPart> present = new ArrayList<>();
        for (FrameScorer.Terms terms : template.scorer().specs()) {
            TranscriptSpec spec = transcriber.specs().get(terms.spec());
            FrameCounter.Counts counts = new FrameCounter(frames, transcriber).count(terms.spec(), terms.codes());
            for (int i = 0; i < terms.features().length && transcripts.has(terms.spec()); i++) {
                int span = terms.features()[i] % Timescale.SPANS;
                double excess = 0;
                double part = 0;
                for (int f = 0; f < length; f++) {
                    double value = counts.present()[from + f]
                            * (counts.root(
                                            terms.features()[i] / Timescale.SPANS,
                                            from + f + timescale.from(span),
                                            timescale.width(span))
                                    - terms.centres()[i]);
                    excess += value;
                    part += value * terms.weights()[template.decoder().part(f, length)][i] / length / template.level();
                }
                channels.merge(spec.channel(), part, Double::sum);
                if (excess > 0 && part > 0) {
                    present.add(new Explanation.NgramPart(ngram(terms, i), part));
                }
            }
        }
        return Explanation.of(channels, present);
    }

    private Ngram ngram(FrameScorer.Terms terms, int feature) {
        int code = terms.codes()[terms.features()[feature] / Timescale.SPANS];
        int radix = transcriber.radix();
        return new Ngram(
                transcriber.specs().get(terms.spec()),
                code < radix ? Transcripts.spell(new byte[] {(byte) code}) : Frames.PAIR.spell(code - radix, radix),
                0,
                1,
                Timescale.SPAN_NAMES.get(terms.features()[feature] % Timescale.SPANS));
    }
}
