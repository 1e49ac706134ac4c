package org.motiondex.formats.naming;

import static java.util.Objects.requireNonNullElse;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Takes a column's title apart into words, and finds among them its role, node, sensor, axis and unit. */
final class HeadingWords {
    /** Longer titles are cut, which bounds the time that the patterns take. Real titles are far shorter. */
    private static final int LONGEST_TITLE = 200;

    private static final Pattern BRACKETED =
            Pattern.compile("(.*?)\\s*(?:\\[([^\\[\\]]*)]|\\(((?:[^()]|\\([^()]*\\))*)\\))\\s*");
    private static final Pattern UNIT_AFTER = Pattern.compile(
            "(.+?)(?:\\s+in\\s+|\\s*[\\s_/,]\\s*)(m[/_]s[/_]s|m[/_]s\\^?[2²]|(?:rad|deg|°)[/_]s(?:ec)?|[\\p{L}]{1,12}2?)",
            Pattern.CASE_INSENSITIVE);
    private static final Pattern CANONICAL =
            Pattern.compile("([\\p{L}\\p{N}_-]+)\\.([\\p{L}][\\p{L}\\p{N}_-]*)(?:\\.([\\p{L}\\p{N}_-]+))?");

    /** Titles of two parts whose first is not a node. */
    private static final Pattern SENSOR_AND_AXIS =
            Pattern.compile("(?i)[^.]*\\.[xyzw]|(attitude|orientation|euler|angles?)\\.(roll|pitch|yaw)");

    private static final Pattern BOUNDARY =
            Pattern.compile("[^\\p{L}\\p{M}\\p{N}]+|(?<=\\p{Ll})(?=\\p{Lu})|(?<=\\p{Lu})(?=\\p{Lu}\\p{Ll})");

    private static final Map<String, Pattern> SENSORS = sensors(
            "linacc",
                    "(lin(ear)?|free|user)-?(acc|accel|acceleration|accelerometer)|(acc|accel|acceleration)-(linear|lin|free)",
            "acc",
                    "(total-?)?(acc|accl|acce|accel|accelerations?|accelerometers?|acceleromete?re|beschleunigung|acc[eé]l[eé]ration|aceleraci[oó]n|acelera[cç][aã]o|accelerazione)|g-?force",
            "gyro",
                    "gyr|gyro|gyros|gyroscopes?|gyroskop|girosc[oó]pio|ang(ular)?-?(vel|velocity|velocities|rate|speed)|rot(ation)?-?rate|omega",
            "mag", "mag|magn|magnet|magneto|magnetometers?|magnetic(-?field)?|mag-field|magnetfeld|compass",
            "rssi", "rssi|rss",
            "gravity", "gravity|grav",
            "quat", "quat|quaternion",
            "ecg", "ecg|ekg",
            "emg", "emg");
    private static final Map<String, String> INITIALS =
            Map.of("a", "acc", "g", "gyro", "w", "gyro", "m", "mag", "b", "mag", "q", "quat");
    private static final Pattern INITIAL = Pattern.compile("(?<![^-])([agwmbq])(\\d*)-?([xyz])(\\d*)(?![^-])");
    private static final Pattern FILLER = Pattern.compile(
            "axis|achse|axe|values?|data|cal|calibrated|raw|signal|sensor|motion|reading|list|array|attr");
    private static final Pattern DERIVED =
            Pattern.compile("absolute?|magnitude|norm|svm|vm|enmo|resultant|accuracy|bias|uncalibrated|range|status");

    private static final Map<Heading.Role, Pattern> ROLES = new EnumMap<>(
            Map.of(
                    Heading.Role.TIME,
                            Pattern.compile(
                                    "(.*-)?(time|times|timestamps?|datetime|epoch|elapsed|zeit|zeitstempel|uhrzeit|temps|tiempo|tempo|millis|micros|nanos|unixtime|uptime)(-.*)?|t|ts|s|[mun]s|[mun]?secs?|seconds|(milli|micro|nano)seconds?|utc"),
                    Heading.Role.DATE, Pattern.compile("date|datum|fecha|day"),
                    Heading.Role.COUNTER,
                            Pattern.compile(
                                    "(packet|sample|frame)-?(counter|count|number|no|nr|num|id|index)?|counter|cnt|n?-?seq(uence)?(-(no|number))?"),
                    Heading.Role.LABEL,
                            Pattern.compile(
                                    "((activity|class|gesture)-)?(labels?|activity|class|annotation|gesture|exercise|movement)(-(id|name))?"),
                    Heading.Role.KEY,
                            Pattern.compile(
                                    "(node|sensor|device|imu|channel|tag|body)(-?(id|name|type|location|position|part))?|location|placement|position|type|axis|variable|mac|address"),
                    Heading.Role.UNIT, Pattern.compile("units?"),
                    Heading.Role.SKIPPED,
                            Pattern.compile(
                                    "|index|idx|row|i|n|no|nr|id|unnamed(-\\d+)?|(subject|user|participant|trial|session)(-?id)?|comments?|notes?|time-?zone")));

    private HeadingWords() {}

    private static Map<String, Pattern> sensors(String... pairs) {
        Map<String, Pattern> sensors = new LinkedHashMap<>();
        for (int i = 0; i < pairs.length; i += 2) {
            // The axis and a node's number may be joined to the sensor's word: accx, xacc, acc1x.
            sensors.put(
                    pairs[i],
                    Pattern.compile("(?<![^-])(?<before>[xyz])?(?:" + pairs[i + 1]
                            + ")(?<number>\\d*)(?<after>[xyz])?(?<last>\\d*)(?![^-])"));
        }
        return sensors;
    }

    static boolean isChannelName(String title) {
        String name =
                Normalizer.normalize(title.replaceFirst("\\s*[\\[(].*", "").strip(), Normalizer.Form.NFC);
        return CANONICAL.matcher(name).matches()
                && !SENSOR_AND_AXIS.matcher(name).matches();
    }

    static Heading parse(String title) {
        String name = Normalizer.normalize(title.strip(), Normalizer.Form.NFC);
        name = name.substring(0, Math.min(name.length(), LONGEST_TITLE));
        String unit = "";
        Matcher bracketed = BRACKETED.matcher(name);
        Matcher after = UNIT_AFTER.matcher(name);
        if (bracketed.matches() && !name.matches("(?i).*[\\[(][xyz\\d][\\])]")) {
            name = bracketed.group(1);
            unit = requireNonNullElse(bracketed.group(2), requireNonNullElse(bracketed.group(3), ""))
                    .strip();
        } else if (after.matches() && isUnitOf(after.group(1), after.group(2).replace('_', '/'))) {
            name = after.group(1);
            unit = after.group(2).replace('_', '/');
        }
        // A letter and an axis, as in HX, are two words when the unit is a motion sensor's.
        if (name.matches("(?i)\\p{L}[xyz]") && !Units.sensorOf(unit).isEmpty()) {
            name = name.charAt(0) + " " + name.charAt(1);
        }
        return named(name)
                .withUnit(
                        unit.isEmpty() && Units.factor(name, "s").isPresent() && !name.matches("(?i)h|min")
                                ? name
                                : unit);
    }

    /** Whether a title's last word is a unit that suits the rest of it: the g of acc_x_g, but not the s of left_s. */
    private static boolean isUnitOf(String name, String word) {
        Heading heading = named(name);
        String standard = heading.role() == Heading.Role.TIME ? "s" : Units.standard(heading.sensor());
        if (standard == null) {
            return heading.sensor().isEmpty()
                    && !heading.axis().isEmpty()
                    && !Units.sensorOf(word).isEmpty();
        }
        return Units.factor(word, standard).isPresent() || word.matches("(?i)counts|lsb");
    }

    private static Heading named(String name) {
        Matcher canonical = CANONICAL.matcher(name.toLowerCase(Locale.ROOT));
        if (canonical.matches() && !SENSOR_AND_AXIS.matcher(name).matches()) {
            Heading sensor = measured(canonical.group(2));
            String axis = requireNonNullElse(canonical.group(3), sensor.axis());
            // A second sensor of one kind, such as acc-wr, keeps its name. Its prefix gives its standard unit.
            boolean known = sensor.node().isEmpty()
                    && !sensor.sensor().isEmpty()
                    && (canonical.group(3) == null || Units.standard(canonical.group(2)) == null);
            return new Heading(
                    Heading.Role.CHANNEL, canonical.group(1), known ? sensor.sensor() : canonical.group(2), axis, "");
        }
        // Arduino programs for the MPU6050 write AcX and GyX.
        String words = Heading.slug(String.join("-", BOUNDARY.split(name)))
                .replaceFirst("^ac(?=-?[xyz]$)", "acc")
                .replaceFirst("^gy(?=-?[xyz]$)", "gyro");
        Heading heading = measured(words);
        if (heading.axis().isEmpty()) {
            for (Map.Entry<Heading.Role, Pattern> role : ROLES.entrySet()) {
                if (role.getValue().matcher(words).matches()
                        && !ROLES.getOrDefault(Heading.Role.SKIPPED, FILLER)
                                .matcher(words)
                                .matches()) {
                    return new Heading(role.getKey(), "", "", "", "");
                }
            }
            if (ROLES.getOrDefault(Heading.Role.SKIPPED, FILLER).matcher(words).matches()) {
                return Heading.of(Heading.Role.SKIPPED);
            }
        }
        return heading;
    }

    private static Heading measured(String words) {
        if (Arrays.stream(words.split("-")).noneMatch(DERIVED.asMatchPredicate())) {
            for (Map.Entry<String, Pattern> sensor : SENSORS.entrySet()) {
                Matcher found = sensor.getValue().matcher(words);
                if (found.find()) {
                    String joined = Stream.of("before", "number", "after", "last")
                            .flatMap(g -> Stream.ofNullable(found.group(g)))
                            .collect(Collectors.joining("-"));
                    Heading heading = around(
                            sensor.getKey(),
                            words.substring(0, found.start()) + "-" + joined + "-" + words.substring(found.end()));
                    return heading.axis().isEmpty()
                                    && Units.standard(sensor.getKey()) != null
                                    && !heading.node().isEmpty()
                            ? other(words)
                            : heading;
                }
            }
            Matcher initial = INITIAL.matcher(words);
            if (initial.find()) {
                return around(INITIALS.getOrDefault(initial.group(1), ""), initial.replaceFirst("$2-$3-$4"));
            }
        }
        return other(words);
    }

    /** Takes the axis and the node from the words that are left when the sensor's name is removed. */
    private static Heading around(String sensor, String rest) {
        List<String> words = new ArrayList<>(
                Arrays.stream(rest.split("-")).filter(w -> !w.isEmpty()).toList());
        String axis = takeAxis(words, sensor.equals("quat") ? "[xyzw]" : "[xyz](axis)?");
        words.removeIf(FILLER.asMatchPredicate().or(word -> word.matches("acceleration|rotation|rate|field")));
        return new Heading(
                Heading.Role.CHANNEL, words.stream().distinct().collect(Collectors.joining("-")), sensor, axis, "");
    }

    /** A channel of no known sensor keeps its words as the sensor's name. */
    private static Heading other(String rest) {
        List<String> words = new ArrayList<>(Arrays.asList(rest.split("-")));
        String axis = takeAxis(words, "[xyz](axis)?");
        if (!axis.isEmpty()) {
            words.removeIf(FILLER.asMatchPredicate());
        }
        String name = String.join("-", words);
        return new Heading(
                Heading.Role.CHANNEL, "", Units.standard(name) == null ? name : name.replace('-', '_'), axis, "");
    }

    private static String takeAxis(List<String> words, String pattern) {
        for (int i = words.size() - 1; i >= 0; i--) {
            if (words.get(i).matches(pattern)) {
                return words.remove(i).substring(0, 1);
            }
        }
        return "";
    }
}
