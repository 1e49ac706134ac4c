package org.motiondex.mining.model;

import java.util.List;
import org.motiondex.mining.codec.Decoder;
import org.motiondex.mining.codec.Encoder;
import org.motiondex.mining.ngram.Ngram;
import org.motiondex.mining.transcript.TranscriptSpec;

/**
 * The n-grams that mark one label.
 *
 * @param alpha the share of them that a match needs
 * @param trials how many it was learned from
 */
public record Template(String label, double alpha, int trials, List<Mark> marks) {
    /** One n-gram of a template, with its information gain in bits and its weight in the share. */
    public record Mark(Ngram ngram, double gain, double weight) {}

    public void write(Encoder out, List<TranscriptSpec> specs) {
        out.text(label);
        out.real(alpha);
        out.integer(trials);
        out.list(marks, mark -> {
            out.integer(specs.indexOf(mark.ngram().spec()));
            out.text(mark.ngram().letters());
            out.integer(mark.ngram().part());
            out.integer(mark.ngram().parts());
            out.real(mark.gain());
            out.real(mark.weight());
        });
    }

    public static Template read(Decoder in, List<TranscriptSpec> specs) {
        return new Template(
                in.text(),
                in.real(),
                in.integer(),
                in.list(() -> new Mark(
                        new Ngram(specs.get(in.integer()), in.text(), in.integer(), in.integer()),
                        in.real(),
                        in.real())));
    }

    public Template withAlpha(double other) {
        return new Template(label, other, trials, marks);
    }
}
