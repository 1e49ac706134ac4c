package org.motiondex.formats.annotation;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.motiondex.formats.input.Hints;
import org.motiondex.formats.input.UnreadableException;
import org.motiondex.formats.text.Numbers;

/**
 * The caller's parameters for reading a file of labels.
 *
 * @param offset seconds to add to every time
 * @param times one of {@link #TIMES}, or empty to go by the file
 * @param hints the zone and the order of day and month
 * @param tiers the tiers of an ELAN file to take; none for all
 * @param tierPrefix whether a label starts with its tier's name
 * @param task the id of a Label Studio task, or empty to go by the recording's name
 */
public record ImportOptions(
        double offset, String times, Hints hints, List<String> tiers, boolean tierPrefix, String task) {
    private static final List<String> TIMES = List.of("s", "ms", "us", "ns", "samples", "clock", "elapsed");

    /** Reads the parameters as the API spells them, and ignores others. */
    public static ImportOptions parse(Map<String, String> given) {
        UnaryOperator<String> text = key -> given.getOrDefault(key, "").strip();
        double offset = text.apply("offset").isEmpty() ? 0 : Numbers.of(text.apply("offset"));
        if (!Double.isFinite(offset)) {
            throw invalid("offset", text, "the seconds to add to every time, such as offset=-2.5");
        }
        if (!text.apply("times").isEmpty() && !TIMES.contains(text.apply("times"))) {
            throw invalid("times", text, "one of " + String.join(", ", TIMES));
        }
        if (!text.apply("tierPrefix").matches("|true|false")) {
            throw invalid("tierPrefix", text, "true or false");
        }
        return new ImportOptions(
                offset,
                text.apply("times"),
                Hints.parse(given),
                Arrays.stream(text.apply("tiers").split(","))
                        .map(String::strip)
                        .filter(tier -> !tier.isEmpty())
                        .toList(),
                text.apply("tierPrefix").equals("true"),
                text.apply("task"));
    }

    private static UnreadableException invalid(String parameter, UnaryOperator<String> text, String expected) {
        return new UnreadableException("The " + parameter + " parameter is "
                + UnreadableException.quote(text.apply(parameter)) + ". Give " + expected + ".");
    }
}
