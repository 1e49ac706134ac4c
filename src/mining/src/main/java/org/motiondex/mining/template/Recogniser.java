package org.motiondex.mining.template;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.motiondex.mining.codec.Decoder;
import org.motiondex.mining.codec.Encoder;
import org.motiondex.mining.model.Classification;
import org.motiondex.mining.model.Explanation;
import org.motiondex.mining.model.Template;
import org.motiondex.mining.transcript.TranscriptSpec;

/** Tells labels apart, and says how well a movement fits each label's template. */
public sealed interface Recogniser permits VotingRecogniser, RidgeRecogniser {
    /** One template for each label, in alphabetical order. Labels are numbered by their position here. */
    List<Template> templates();

    Classification classify(Movement movement);

    Explanation explain(Movement movement, int label);

    Evidence evidence(Movement movement);

    /**
     * The score that is compared with a template's α, from one label's part of an {@link Evidence}. In the classic
     * method it is the fraction of the template's n-grams that are present. In the default method it is {@code score}
     * itself.
     *
     * @param held how many of the template's n-grams the movement contains
     * @param score the label's entry in {@link Evidence#scores()}
     */
    double templateScore(int held, float score);

    void write(Encoder out);

    /**
     * What a recogniser found in a movement, from which {@link #templateScore} computes each label's score.
     *
     * @param held for each label, the positions in {@link Template#ngrams()} of the n-grams that the movement contains
     * @param scores for each label, the second argument of {@link #templateScore}; its meaning depends on the recogniser
     */
    record Evidence(int[][] held, float[] scores) {
        public static final Evidence NONE = new Evidence(new int[0][], new float[0]);

        public void write(Encoder out) {
            out.list(Arrays.asList(held), marks -> {
                BitSet bits = new BitSet();
                Arrays.stream(marks).forEach(bits::set);
                out.bytes(bits.toByteArray());
            });
            out.floats(scores);
        }

        public static Evidence read(Decoder in) {
            return new Evidence(
                    in.list(() -> BitSet.valueOf(in.bytes()).stream().toArray()).toArray(int[][]::new), in.floats());
        }
    }

    static Recogniser read(Decoder in, List<TranscriptSpec> specs) {
        return in.flag() ? RidgeRecogniser.read(in, specs) : VotingRecogniser.read(in, specs);
    }
}
