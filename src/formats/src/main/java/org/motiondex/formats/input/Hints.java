package org.motiondex.formats.input;

import java.text.Normalizer;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The caller's parameters for reading a file. They override what the file states.
 *
 * @param name the file's name, or empty
 * @param columns a name for each column; {@code -} skips one
 * @param units by sensor or channel, and {@code time} for the clock
 * @param offsets by sensor or channel: the raw count that stands for zero
 * @param dayFirst whether 01/02/2024 is in February
 * @param skipBadRows whether to skip any number of rows that cannot be read
 * @param stored whether the file is already stored, and so was accepted by this or an earlier release. Checks that an
 *     earlier release lacks must not refuse it, or that release's exports could not be imported.
 */
public record Hints(
        String name,
        @Nullable Double rate,
        @Nullable String node,
        @Nullable ZoneId zone,
        List<String> columns,
        Map<String, String> units,
        Map<String, Double> offsets,
        @Nullable Boolean dayFirst,
        boolean skipBadRows,
        boolean stored) {
    /** The parameters that {@link #parse} reads. */
    public static final List<String> PARAMETERS =
            List.of("name", "rate", "node", "zone", "columns", "units", "offsets", "dateOrder", "badRows");

    public static final Hints NONE = parse(Map.of());

    /** Reads the parameters as the API spells them, and ignores others. */
    public static Hints parse(Map<String, String> given) {
        UnaryOperator<String> text = key -> given.getOrDefault(key, "").strip();
        String dateOrder = oneOf("dateOrder", text.apply("dateOrder"), "dmy", "mdy");
        return new Hints(
                text.apply("name"),
                text.apply("rate").isEmpty() ? null : rate(text.apply("rate")),
                text.apply("node").isEmpty() ? null : text.apply("node"),
                text.apply("zone").isEmpty() ? null : zone(text.apply("zone")),
                text.apply("columns").isEmpty()
                        ? List.of()
                        : Arrays.stream(text.apply("columns").split(",", -1))
                                .map(String::strip)
                                .toList(),
                pairs("units", text.apply("units"), "pairs of sensor and unit, such as units=acc:g,gyro:deg/s"),
                offsets(text.apply("offsets")),
                dateOrder.isEmpty() ? null : dateOrder.equals("dmy"),
                oneOf("badRows", text.apply("badRows"), "skip", "refuse").equals("skip"),
                false);
    }

    public Hints asStored() {
        return new Hints(name, rate, node, zone, columns, units, offsets, dayFirst, skipBadRows, true);
    }

    Hints named(String otherName) {
        return new Hints(otherName, rate, node, zone, columns, units, offsets, dayFirst, skipBadRows, stored);
    }

    /** Drops the rate, for a secondary sensor to which it does not apply, such as a thermometer. */
    public Hints withoutRate() {
        return new Hints(name, null, node, zone, columns, units, offsets, dayFirst, skipBadRows, stored);
    }

    private static String oneOf(String parameter, String value, String... allowed) {
        if (!value.isEmpty() && !List.of(allowed).contains(value)) {
            throw invalid(parameter, value, String.join(" or ", allowed));
        }
        return value;
    }

    private static double rate(String text) {
        double rate = text.matches("\\d{0,9}\\.?\\d{1,18}") ? Double.parseDouble(text) : 0;
        if (rate < Limits.LOWEST_RATE_HZ || rate > Limits.HIGHEST_RATE_HZ) {
            throw invalid("rate", text, "the samples a second, from 0.0001 to 100000, such as rate=51.2");
        }
        return rate;
    }

    private static ZoneId zone(String text) {
        try {
            // An unescaped plus sign reaches a server as a space.
            return ZoneId.of(Character.isDigit(text.charAt(0)) ? "+" + text : text.replace(' ', '+'));
        } catch (DateTimeException e) {
            throw invalid("zone", text, "a zone such as Europe/Oslo, or an offset such as -05:00");
        }
    }

    private static Map<String, Double> offsets(String text) {
        String expected = "pairs of sensor and the count that stands for zero, such as offsets=acc:127";
        Map<String, Double> offsets = new TreeMap<>();
        pairs("offsets", text, expected).forEach((sensor, count) -> {
            if (!count.matches("-?\\d{0,12}\\.?\\d{1,18}")) {
                throw invalid("offsets", text, expected);
            }
            offsets.put(sensor, Double.valueOf(count));
        });
        return offsets;
    }

    private static Map<String, String> pairs(String parameter, String text, String expected) {
        Map<String, String> pairs = new TreeMap<>();
        for (String pair : text.isEmpty() ? new String[0] : text.split(",")) {
            int colon = pair.indexOf(':');
            if (colon <= 0 || colon == pair.length() - 1) {
                throw invalid(parameter, text, expected);
            }
            pairs.put(
                    Normalizer.normalize(
                            pair.substring(0, colon).strip().toLowerCase(Locale.ROOT), Normalizer.Form.NFC),
                    pair.substring(colon + 1).strip());
        }
        return pairs;
    }

    private static UnreadableException invalid(String parameter, String value, String expected) {
        return new UnreadableException(
                "The " + parameter + " parameter is " + UnreadableException.quote(value) + ". Give " + expected + ".");
    }
}
