package org.motiondex.mining.model;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.motiondex.mining.math.Vectors;

/**
 * The result of classifying a query.
 *
 * @param scores every label, best first
 * @param recognised false when the query is like none of the labels; null when the method cannot tell
 */
public record Classification(
        List<Score> scores,
        Explanation explanation,
        @Nullable Boolean recognised) {
    /** Near 1 for a clear case of the label, and near 0 for a clear case of another. */
    public record Score(String label, double score) {}

    public static Classification of(
            List<String> labels, float[] scores, Explanation explanation, @Nullable Boolean recognised) {
        return new Classification(
                Arrays.stream(Vectors.top(scores, scores.length))
                        .mapToObj(l -> new Score(labels.get(l), scores[l]))
                        .toList(),
                explanation,
                recognised);
    }

    public String label() {
        return scores.get(0).label();
    }
}
