package org.motiondex.formats.naming;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * The parsed title of a column: its role and, for a channel, its node, sensor, axis and unit.
 *
 * @param node empty when the title names none, as are the sensor, the axis and the unit
 */
public record Heading(Role role, String node, String sensor, String axis, String unit) {
    public static final String DEFAULT_NODE = "body";

    /** What a column is for. */
    public enum Role {
        CHANNEL,
        TIME,
        DATE,
        /** Counts samples or packets. */
        COUNTER,
        LABEL,
        /** Says, in a long table, which node, sensor or axis a row belongs to. */
        KEY,
        UNIT,
        SKIPPED
    }

    /** Reads a title in any of the usual spellings. */
    public static Heading parse(String title) {
        return HeadingWords.parse(title);
    }

    /** Whether a title is a channel's own name, such as {@code hip.acc.x}, in which nothing has to be guessed. */
    public static boolean isChannelName(String title) {
        return HeadingWords.isChannelName(title);
    }

    /** The three axes of a sensor. */
    public static List<Heading> triad(String node, String sensor, String unit) {
        return Stream.of("x", "y", "z")
                .map(axis -> new Heading(Role.CHANNEL, slug(node), sensor, axis, unit))
                .toList();
    }

    /** A sensor that has no axes. */
    public static List<Heading> single(String node, String sensor, String unit) {
        return List.of(new Heading(Role.CHANNEL, slug(node), sensor, "", unit));
    }

    public static Heading of(Role role) {
        return new Heading(role, "", "", "", "");
    }

    public String channel() {
        return sensorName() + (axis.isEmpty() ? "" : "." + axis);
    }

    /** The channel's name without its axis. */
    public String sensorName() {
        return (node.isEmpty() ? DEFAULT_NODE : node) + "." + sensor;
    }

    public Heading withNode(String other) {
        return new Heading(role, slug(other), sensor, axis, unit);
    }

    public Heading withSensor(String other) {
        return new Heading(role, node, other, axis, unit);
    }

    public Heading withUnit(String other) {
        return new Heading(role, node, sensor, axis, other);
    }

    /** Any text as one part of a channel's name: lower-case letters, digits, hyphens and underscores. */
    public static String slug(String text) {
        return Normalizer.normalize(text.toLowerCase(Locale.ROOT), Normalizer.Form.NFC)
                .replaceAll("[^\\p{L}\\p{M}\\p{N}_]+", "-")
                .replaceAll("^[-_]+|[-_]+$", "");
    }
}
