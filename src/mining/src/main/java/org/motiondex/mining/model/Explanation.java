package org.motiondex.mining.model;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.motiondex.mining.math.Vectors;
import org.motiondex.mining.ngram.BagOfNgrams;
import org.motiondex.mining.ngram.Ngram;
import org.motiondex.mining.transcript.TranscriptSpec;

/**
 * The channels and n-grams that contributed to a score, largest contribution first.
 *
 * @param channels every channel's contribution; a negative one is evidence against the answer
 * @param ngrams the n-grams that are present and contribute most
 */
public record Explanation(List<ChannelPart> channels, List<NgramPart> ngrams) {
    /** How many n-grams an explanation lists. It affects no score. */
    private static final int MOST_NGRAMS = 12;

    /** A channel and its contribution to the score. */
    public record ChannelPart(String channel, double contribution) {}

    /** An n-gram and its contribution to the score. */
    public record NgramPart(Ngram ngram, double contribution) {}

    public static Explanation of(Map<String, Double> channels, List<NgramPart> ngrams) {
        return new Explanation(
                channels.entrySet().stream()
                        .map(e -> new ChannelPart(e.getKey(), e.getValue()))
                        .sorted(Comparator.comparingDouble(ChannelPart::contribution)
                                .reversed()
                                .thenComparing(ChannelPart::channel))
                        .toList(),
                ngrams.stream()
                        .sorted(Comparator.comparingDouble(NgramPart::contribution)
                                .reversed())
                        .limit(MOST_NGRAMS)
                        .toList());
    }

    /** Explains the dot product of an interval's centred n-gram values with some weights. */
    public static Explanation ofProduct(BagOfNgrams bag, List<TranscriptSpec> specs, float[] centred, float[] weights) {
        Map<String, Double> channels = new HashMap<>();
        float[] present = new float[centred.length];
        for (int spec = 0; spec < specs.size(); spec++) {
            double sum = 0;
            for (int word = bag.start(spec); word < bag.start(spec + 1); word++) {
                sum += centred[word] * weights[word];
                present[word] = Math.max(0, centred[word]) * weights[word];
            }
            if (sum != 0) {
                channels.merge(specs.get(spec).channel(), sum, Double::sum);
            }
        }
        return of(
                channels,
                Arrays.stream(Vectors.top(present, MOST_NGRAMS))
                        .filter(word -> present[word] > 0)
                        .mapToObj(word -> new NgramPart(bag.ngram(word, specs), present[word]))
                        .toList());
    }
}
