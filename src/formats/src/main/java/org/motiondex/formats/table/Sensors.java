package org.motiondex.formats.table;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.motiondex.formats.input.UnreadableException;
import org.motiondex.formats.naming.Heading;
import org.motiondex.formats.naming.Units;

/** Groups a table's channels into sensors, and completes what their titles leave out. */
final class Sensors {
    private static final Pattern FAMILIAR =
            Pattern.compile("ecg|emg|eda|bvp|hr|rssi|quat|light|lux|button|temp(erature)?|battery|barometer|pressure");

    private Sensors() {}

    /**
     * One sensor's headings by column.
     *
     * @param nodeIsGuess see {@link Feed#nodeIsGuess}
     */
    record Sensor(Map<Integer, Heading> headings, boolean nodeIsGuess) {}

    /**
     * Returns the sensors in the rows with one key of a long table, or in all rows of a wide table.
     *
     * @param key the text of the row's key cells, which completes each title; empty for a wide table
     * @param unit the text of the row's unit cell, or empty
     */
    static List<Sensor> of(String key, String unit, Layout layout, Columns columns, Consumer<String> warnings) {
        Map<String, Map<Integer, Heading>> groups = new LinkedHashMap<>();
        for (int column : columns.with(Heading.Role.CHANNEL)) {
            Heading heading = keyed(columns.heading(column), layout.titles().get(column), key);
            groups.computeIfAbsent(heading.sensorName(), name -> new LinkedHashMap<>())
                    .put(column, heading.unit().isEmpty() ? heading.withUnit(unit) : heading);
        }
        SensorEvidence evidence = new SensorEvidence(
                layout,
                groups.values().stream()
                        .flatMap(group -> group.values().stream())
                        .toList());
        List<Sensor> sensors = new ArrayList<>();
        List<String> strange = new ArrayList<>();
        for (Map<Integer, Heading> group : groups.values()) {
            int column = group.keySet().iterator().next();
            boolean spelledOut = Heading.isChannelName(layout.titles().get(column));
            if (SensorEvidence.isUnnamed(first(group)) && !spelledOut) {
                name(group, evidence, key.isEmpty(), layout, warnings);
            }
            Heading heading = first(group);
            if (Units.standard(heading.sensor()) == null
                    && !spelledOut
                    && !FAMILIAR.matcher(heading.sensor()).matches()) {
                strange.add(heading.sensor());
            }
            boolean stated = key.isEmpty() ? spelledOut || layout.isNamedByCaller() : columns.keysNameNodes();
            group.replaceAll((c, own) -> layout.complete(own));
            sensors.add(new Sensor(group, !heading.node().isEmpty() && !stated));
        }
        if (!strange.isEmpty()) {
            warnings.accept(
                    "No known sensor: " + UnreadableException.list(strange)
                            + ". They are kept under these names. If one is a motion sensor, name it with the columns parameter.");
        }
        return sensors;
    }

    private static Heading first(Map<Integer, Heading> group) {
        return group.values().iterator().next();
    }

    private static void name(
            Map<Integer, Heading> group,
            SensorEvidence evidence,
            boolean wide,
            Layout layout,
            Consumer<String> warnings) {
        Heading first = first(group);
        int[] columns = group.keySet().stream().mapToInt(Integer::intValue).toArray();
        evidence.of(first, wide ? columns : new int[0])
                .or(() -> Optional.of(new SensorEvidence.Finding("acc", "default, since nothing tells"))
                        .filter(found -> first.sensor().isEmpty()))
                .ifPresent(found -> {
                    warnings.accept(
                            "The columns "
                                    + UnreadableException.list(group.keySet().stream()
                                            .map(layout.titles()::get)
                                            .toList())
                                    + " name no sensor, and were taken as " + found.sensor() + " by " + found.reason()
                                    + ". If that is wrong, name them with the columns parameter, as in columns=time,gyro.x,gyro.y,gyro.z.");
                    // A word such as ARS is the vendor's name for the sensor, and is dropped. One such as thigh, or one
                    // that tells like sensors apart, joins the node's name.
                    String node = SensorEvidence.namesNode(first.sensor()) || evidence.hasLike(first)
                            ? first.node() + "-" + first.sensor()
                            : first.node();
                    group.replaceAll((c, heading) -> heading.withNode(node).withSensor(found.sensor()));
                });
    }

    /**
     * Completes a heading with a long table's key. The key names the node, unless it supplies a sensor or an axis that
     * the title lacks.
     */
    private static Heading keyed(Heading heading, String title, String key) {
        if (key.isEmpty()) {
            return heading;
        }
        boolean bare = heading.sensor().isEmpty() || heading.sensor().matches("values?|val|reading|data");
        if (!bare) {
            return heading.withNode(heading.node().isEmpty() ? key : key + "-" + heading.node());
        }
        Heading joined = Heading.parse((heading.axis() + " " + key).strip());
        if (heading.axis().isEmpty()
                || Units.standard(joined.sensor()) != null
                || joined.sensor().equals("quat")) {
            return (joined.role() == Heading.Role.CHANNEL
                            ? joined
                            : Heading.parse(title).withNode(key))
                    .withUnit(joined.unit().isEmpty() ? heading.unit() : joined.unit());
        }
        return heading.withNode(key);
    }
}
