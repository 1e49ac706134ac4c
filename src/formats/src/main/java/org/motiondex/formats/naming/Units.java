package org.motiondex.formats.naming;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The spellings of units, and the factors that bring values to each sensor's standard unit. */
public final class Units {
    public static final String COUNTS = "counts";
    public static final String UNKNOWN = "unknown";

    /** Standard gravity, in m/s^2. */
    public static final double GRAVITY = 9.80665;

    private static final Map<String, String> STANDARD =
            Map.of("acc", "m/s^2", "linacc", "m/s^2", "gravity", "m/s^2", "gyro", "rad/s", "mag", "uT");

    private static final List<Spelling> SPELLINGS = List.of(
            new Spelling("m/s\\^?2|m/s/s|m/sec\\^?2|ms\\^?-?2|mps2|mss|meters?/s(ec(ond)?)?\\^?2", "m/s^2", 1),
            new Spelling("g|gs|g's|gn|g-?force", "m/s^2", GRAVITY),
            new Spelling("mg|milli-?g", "m/s^2", GRAVITY / 1000),
            new Spelling("cm/s\\^?2", "m/s^2", 0.01),
            new Spelling("mm/s\\^?2", "m/s^2", 0.001),
            new Spelling("ft/s\\^?2", "m/s^2", 0.3048),
            new Spelling("rad(ians?)?(/s(ec(ond)?)?|s\\^?-1|s|ps)", "rad/s", 1),
            new Spelling("(deg(rees?)?|°|º|d)(/s(ec(ond)?)?|s\\^?-1)|dps|degs|degps", "rad/s", Math.PI / 180),
            new Spelling("mdps|mdeg/s", "rad/s", Math.PI / 180_000),
            new Spelling("rpm", "rad/s", Math.PI / 30),
            new Spelling("ut|microteslas?", "uT", 1),
            new Spelling("nt", "uT", 0.001),
            new Spelling("mt", "uT", 1000),
            new Spelling("t|teslas?", "uT", 1e6),
            new Spelling("gauss|g|ga|gs", "uT", 100),
            new Spelling("mgauss|mg|milligauss", "uT", 0.1),
            new Spelling("s|secs?|seconds?", "s", 1),
            new Spelling("ms|msecs?|millis|milliseconds?", "s", 1e-3),
            new Spelling("us|usecs?|micros|microseconds?", "s", 1e-6),
            new Spelling("ns|nsecs?|nanos|nanoseconds?", "s", 1e-9),
            new Spelling("mins?|minutes?", "s", 60),
            new Spelling("h|hours?", "s", 3600));

    /** A number or a fraction before a unit, as in {@code 1/64g}. */
    private static final Pattern SCALED = Pattern.compile(
            "(-?\\d{0,12}\\.?\\d{1,18}(?:[eE]-?\\d{1,2})?)(?:/(\\d{0,12}\\.?\\d{1,18}))? ?\\*? ?([^\\d/.].*)");

    /** A unit with a scale factor, as in {@code 1/64g}: one raw count is that many of the unit. */
    public record Scaled(double scale, String unit) {
        public static Scaled of(String spelled) {
            Matcher parts = SCALED.matcher(spelled.strip());
            double scale = parts.matches()
                    ? Double.parseDouble(parts.group(1)) / Double.parseDouble(requireNonNullElse(parts.group(2), "1"))
                    : 0;
            return scale != 0 && Double.isFinite(scale) ? new Scaled(scale, parts.group(3)) : new Scaled(1, spelled);
        }
    }

    private record Spelling(Pattern pattern, String standard, double factor) {
        Spelling(String pattern, String standard, double factor) {
            this(Pattern.compile(pattern), standard, factor);
        }
    }

    private Units() {}

    /** The unit in which a kind of sensor's values are kept, or null when they are kept as given. */
    public static @Nullable String standard(String sensor) {
        int hyphen = sensor.indexOf('-');
        return STANDARD.get(hyphen < 0 ? sensor : sensor.substring(0, hyphen));
    }

    /** The factor from the spelled unit to the standard one. Empty when it is unknown or measures something else. */
    public static OptionalDouble factor(String spelled, String standard) {
        Scaled scaled = Scaled.of(spelled);
        String plain = plain(scaled.unit);
        return SPELLINGS.stream()
                .filter(s ->
                        s.standard.equals(standard) && s.pattern.matcher(plain).matches())
                .mapToDouble(s -> s.factor * scaled.scale)
                .findFirst();
    }

    /** The sensor that a unit suggests, or empty. */
    public static String sensorOf(String spelled) {
        return Stream.of("acc", "gyro", "mag")
                .filter(s -> factor(spelled, requireNonNull(standard(s))).isPresent())
                .findFirst()
                .orElse("");
    }

    public static boolean isKnown(String spelled) {
        return !sensorOf(spelled).isEmpty() || factor(spelled, "s").isPresent() || isCounts(spelled);
    }

    public static boolean isCounts(String spelled) {
        return plain(spelled).matches("counts?|raw|lsb|adc|bits?|digits?|no_?units?");
    }

    /** Whether the unit has a scale that depends on the device, such as a.u. or volts, and cannot be converted. */
    public static boolean isArbitrary(String spelled) {
        return plain(spelled).matches("a\\.?u\\.?|local_?flux|arbitrary|unknown|m?v");
    }

    private static String plain(String spelled) {
        return Normalizer.normalize(spelled.replace('º', '°'), Normalizer.Form.NFKC)
                .toLowerCase(Locale.ROOT)
                .replace('μ', 'u')
                .replace('−', '-')
                .replace("**", "^")
                .replaceAll("[\\s()\\[\\]*·⋅]", "");
    }
}
