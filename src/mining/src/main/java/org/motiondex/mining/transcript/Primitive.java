package org.motiondex.mining.transcript;

import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * What one letter of a transcript stands for: the centre of its cluster. In the measured view the numbers are in the
 * channel's unit, a second and a second squared; in the others they are z-scores.
 *
 * @param level null in the view that has none
 * @param description in plain words, against the channel's usual range: "high, rising fast"
 */
public record Primitive(char letter, @Nullable Double level, double slope, double curvature, String description) {
    private static final double NOTABLE = 0.3;
    private static final double STRONG = 1.1;

    /** Describes z-scores of level, slope and curvature, or of the last two. */
    static String describe(double[] scores) {
        double slope = scores[scores.length - 2];
        double curvature = scores[scores.length - 1];
        StringJoiner words = new StringJoiner(", ");
        if (scores.length == 3) {
            words.add(
                    Math.abs(scores[0]) < NOTABLE
                            ? "middle"
                            : (Math.abs(scores[0]) > STRONG ? "very " : "") + (scores[0] > 0 ? "high" : "low"));
        }
        words.add(
                Math.abs(slope) < NOTABLE
                        ? "steady"
                        : (slope > 0 ? "rising" : "falling") + (Math.abs(slope) > STRONG ? " fast" : ""));
        if (Math.abs(curvature) > 2 * NOTABLE) {
            words.add(curvature < 0 ? "near a peak" : "near a trough");
        }
        return words.toString();
    }
}
