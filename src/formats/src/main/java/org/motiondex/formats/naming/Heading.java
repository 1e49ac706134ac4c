package org.motiondex.formats.naming;

import java.util.Locale;

/**
 * What a column's title says.
 *
 * @param node empty when the title names none; so too the sensor, the axis and the unit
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
        return text.toLowerCase(Locale.ROOT)
                .replaceAll("[^\\p{L}\\p{M}\\p{N}_]+", "-")
                .replaceAll("^[-_]+|[-_]+$", "");
    }
}
