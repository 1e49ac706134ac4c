package org.motiondex.formats.table;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.motiondex.formats.naming.BodyPlaces;
import org.motiondex.formats.naming.Heading;
import org.motiondex.formats.naming.Units;

/**
 * Infers the sensor of axis columns whose titles name none. The evidence is tried in this order: the units parameter,
 * the columns' unit, gravity in their values, and the file's name. The name may also choose among sensors that the
 * earlier evidence cannot tell apart, such as acceleration with and without gravity.
 */
final class SensorEvidence {
    /** Words for quantities that have three axes but are not a motion sensor's raw output. */
    private static final Pattern NOT_RAW = Pattern.compile(
            ".*(grav|uncalib|bias|lin|free|user|angle|euler|orient|attitude|pos|vel|quat|rot|heading|force|moment|accuracy).*|d[vq]|ori");

    private static final Pattern DEVICE = Pattern.compile("((imu|sensor|node|s)-?)?\\d+|imu|");

    private final Layout layout;
    private final List<Heading> all;

    /** An inferred sensor, with the evidence for it as text for the warning. */
    record Finding(String sensor, String reason) {}

    /** Takes the headings of all channels that share the rows. */
    SensorEvidence(Layout layout, List<Heading> all) {
        this.layout = layout;
        this.all = all;
    }

    static boolean isUnnamed(Heading heading) {
        return !heading.axis().isEmpty()
                && Units.standard(heading.sensor()) == null
                && !NOT_RAW.matcher(heading.sensor()).matches();
    }

    /** Whether a word that was parsed as the sensor is really a place on the body or a device's name. */
    static boolean namesNode(String word) {
        return BodyPlaces.occurIn(word) || DEVICE.matcher(word).matches();
    }

    /**
     * Infers the sensor of one group of axes. Empty when there is no evidence.
     *
     * @param columns the axes' columns; none for a long table, whose rows mix several sensors
     */
    Optional<Finding> of(Heading heading, int[] columns) {
        String byName = byName();
        boolean gravity = showsGravity(columns);
        // Without a motion unit, guess only if the title's word names a node, or this is the only unnamed sensor.
        boolean plausible = namesNode(heading.sensor())
                || all.stream()
                                .filter(SensorEvidence::isUnnamed)
                                .map(Heading::sensor)
                                .distinct()
                                .count()
                        == 1;
        List<String> given = layout.hints().units().keySet().stream()
                .filter(key -> Units.standard(key) != null && isFree(key, heading))
                .toList();
        // The units parameter applies to all files of an archive. It does not name the sensor of a file whose name
        // gives another sensor and whose values show no gravity.
        boolean setApart = !gravity && !byName.isEmpty() && !given.contains(byName);
        if (plausible && given.size() == 1 && !setApart && suits(heading.unit(), given.get(0))) {
            return Optional.of(new Finding(given.get(0), "the units parameter"));
        }
        String byUnit = Units.sensorOf(heading.unit());
        if (!byUnit.isEmpty()) {
            boolean narrowed = !byName.equals(byUnit) && suits(heading.unit(), byName);
            return Optional.of(
                            narrowed
                                    ? new Finding(byName, "their unit and the file's name")
                                    : new Finding(byUnit, "their unit"))
                    .filter(found -> isFree(found.sensor, heading));
        }
        if (!plausible
                || !(heading.unit().isEmpty() || Units.isCounts(heading.unit()) || Units.isArbitrary(heading.unit()))) {
            return Optional.empty();
        }
        if (gravity && !byName.matches("gravity|mag") && isFree("acc", heading)) {
            return Optional.of(new Finding("acc", "the size of gravity in their values"));
        }
        return Optional.of(new Finding(byName, "the file's name"))
                .filter(found -> !byName.isEmpty() && isFree(byName, heading));
    }

    /** Whether another unnamed sensor has a unit of the same kind, so that only their titles tell them apart. */
    boolean hasLike(Heading heading) {
        return all.stream()
                .anyMatch(other -> isUnnamed(other)
                        && !other.sensor().equals(heading.sensor())
                        && Units.sensorOf(other.unit()).equals(Units.sensorOf(heading.unit())));
    }

    private static boolean suits(String unit, String sensor) {
        String standard = Units.standard(sensor);
        return standard != null
                && (Units.sensorOf(unit).isEmpty()
                        || Units.factor(unit, standard).isPresent());
    }

    /** Whether no title of the same node names this sensor already. */
    private boolean isFree(String sensor, Heading heading) {
        String node = heading.node().isEmpty() && namesNode(heading.sensor()) ? heading.sensor() : heading.node();
        return all.stream()
                .noneMatch(
                        other -> other.sensor().equals(sensor) && other.node().equals(node));
    }

    /**
     * Whether the vectors look like gravity: about 1 g long in g, m/s^2 or mg, and mostly pointing one way, unlike
     * angular velocity. The bounds are rules of thumb that allow for movement.
     */
    private boolean showsGravity(int[] columns) {
        double length = columns.length == 3 ? layout.head().length(columns) : Double.NaN;
        return DoubleStream.of(1, Units.GRAVITY, 1000).anyMatch(one -> length > 0.8 * one && length < 1.5 * one)
                && layout.head().meanLength(columns) > 0.6 * length;
    }

    /** The sensor that the file's name gives, or empty. Single letters are ignored, since they may mean anything. */
    private String byName() {
        String words = layout.fileName()
                .replaceAll(".*[/\\\\]|\\.\\w+$", "")
                .replaceAll("(?<!\\p{L})\\p{L}(?!\\p{L})|\\.", " ");
        String sensor = Heading.parse("x " + words).sensor();
        return Units.standard(sensor) != null || sensor.equals("quat") ? sensor : "";
    }
}
