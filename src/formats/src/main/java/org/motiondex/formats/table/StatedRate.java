package org.motiondex.formats.table;

import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.motiondex.formats.naming.Units;

/** The sampling rate that a table's preamble states, as a frequency or as the time between samples. */
final class StatedRate {
    private static final String NAME =
            "(?:(?:sampl\\w*|update|output|data|measurement)[ _]?(?:rate|freq\\w*)|^\\W*(?:sf|fs|sr|odr|rate|freq(?:uency)?)(?= ?[:=(\\[]))";
    private static final String BETWEEN = "(?: ?[(\\[]hz[)\\]])?[\\s:=,;\"]*";
    private static final Pattern AMOUNT =
            Pattern.compile("(?i)(\\d+(?:\\.\\d+|,\\d+(?= ?hz))?)(?![\\d:]|\\.\\d) ?(\\p{L}*(?:/s)?)");

    private StatedRate() {}

    /** Returns the rate in hertz, or NaN when none is stated. */
    static double of(TableHead head) {
        Matcher amount =
                AMOUNT.matcher(head.find(NAME + BETWEEN + "(\\d.{0,40})").orElse(""));
        if (!amount.lookingAt()) {
            return Double.NaN;
        }
        double number = Double.parseDouble(amount.group(1).replace(',', '.'));
        OptionalDouble seconds = Units.factor(amount.group(2), "s");
        return seconds.isPresent()
                ? 1 / (number * seconds.getAsDouble())
                : amount.group(2).matches("(?i)k(hz)?") ? 1000 * number : number;
    }
}
