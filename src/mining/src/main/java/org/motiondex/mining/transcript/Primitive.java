package org.motiondex.mining.transcript;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What one letter of a transcript stands for: the centre of its cluster. In the measured view, the level is in the
 * channel's unit, the slope in that unit per second, and the curvature in that unit per second squared. In the
 * normalised view, the channel's z-score takes the place of its unit. In the derivatives view, slope and curvature are
 * z-scores themselves.
 *
 * @param level null in the derivatives view
 * @param description in plain words, relative to the channel's usual range: "high, rising fast"
 */
public record Primitive(char letter, @Nullable Double level, double slope, double curvature, String description) {
    // The z-scores from which a description says "high" or "rising", and "very" or "fast". They affect only the
    // descriptions, and so the patterns that name primitives by those words.
    private static final double NOTABLE = 0.3;
    private static final double STRONG = 1.1;

    /** Makes the descriptions of an alphabet unique, by adding the numbers to those that several primitives share. */
    static List<Primitive> distinguished(List<Primitive> alphabet) {
        return alphabet.stream()
                .map(own -> {
                    List<Primitive> alike = alphabet.stream()
                            .filter(other -> other.description.equals(own.description))
                            .toList();
                    return alike.size() == 1
                            ? own
                            : new Primitive(
                                    own.letter,
                                    own.level,
                                    own.slope,
                                    own.curvature,
                                    own.description + " (" + own.numbersAmong(alike) + ")");
                })
                .toList();
    }

    /** This primitive's numbers, with the fewest digits that tell all of the given primitives apart. */
    private String numbersAmong(List<Primitive> alike) {
        return IntStream.rangeClosed(2, 6)
                .filter(digits -> alike.stream()
                                .map(other -> other.numbers(digits))
                                .distinct()
                                .count()
                        == alike.size())
                .mapToObj(this::numbers)
                .findFirst()
                .orElse("number " + (letter - 'a' + 1));
    }

    private String numbers(int digits) {
        DoubleFunction<String> rounded = value ->
                BigDecimal.valueOf(value).round(new MathContext(digits)).toPlainString();
        return (level == null ? "" : "level " + rounded.apply(level) + ", ") + "slope " + rounded.apply(slope)
                + ", bend " + rounded.apply(curvature);
    }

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
