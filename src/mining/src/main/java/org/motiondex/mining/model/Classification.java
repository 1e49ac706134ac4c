package org.motiondex.mining.model;

import java.util.Arrays;
import java.util.List;
import org.motiondex.mining.algebra.Vectors;

/**
 * What movement a query is.
 *
 * @param scores every label, best first
 */
public record Classification(List<Score> scores, Explanation explanation) {
    /** Near 1 for a clear case of the label, and near 0 for a clear case of another. */
    public record Score(String label, double score) {}

    public static Classification of(List<String> labels, float[] scores, Explanation explanation) {
        return new Classification(
                Arrays.stream(Vectors.top(scores, scores.length))
                        .mapToObj(l -> new Score(labels.get(l), scores[l]))
                        .toList(),
                explanation);
    }

    public String label() {
        return scores.get(0).label();
    }
}
