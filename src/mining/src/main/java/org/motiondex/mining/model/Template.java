package org.motiondex.mining.model;

import java.util.List;
import org.motiondex.mining.codec.Decoder;
import org.motiondex.mining.codec.Encoder;
import org.motiondex.mining.ngram.Ngram;
import org.motiondex.mining.transcript.TranscriptSpec;

/**
 * The n-grams that identify one label.
 *
 * @param alpha the threshold that a score must reach for a match; in the classic method, the score is the share of
 *     these n-grams that are present
 * @param trials how many trials it was learned from
 */
public record Template(String label, double alpha, int trials, List<WeightedNgram> ngrams) {
    /** One n-gram of a template, with its information gain in bits and its weight in the score. */
    public record WeightedNgram(Ngram ngram, double gain, double weight) {}

    public void write(Encoder out, List<TranscriptSpec> specs) {
        out.text(label);
        out.real(alpha);
        out.integer(trials);
        out.list(ngrams, own -> {
            out.integer(specs.indexOf(own.ngram().spec()));
            out.text(own.ngram().letters());
            out.integer(own.ngram().part());
            out.integer(own.ngram().parts());
            out.real(own.gain());
            out.real(own.weight());
        });
    }

    public static Template read(Decoder in, List<TranscriptSpec> specs) {
        return new Template(
                in.text(),
                in.real(),
                in.integer(),
                in.list(() -> new WeightedNgram(
                        new Ngram(specs.get(in.integer()), in.text(), in.integer(), in.integer()),
                        in.real(),
                        in.real())));
    }

    public Template withAlpha(double other) {
        return new Template(label, other, trials, ngrams);
    }
}
