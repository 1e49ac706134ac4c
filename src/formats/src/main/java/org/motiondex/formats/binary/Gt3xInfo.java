package org.motiondex.formats.binary;

import java.time.ZoneOffset;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.motiondex.formats.input.UnreadableException;
import org.motiondex.formats.text.Numbers;

/** The lines of "name: value" in the {@code info.txt} of a {@code .gt3x} file. */
record Gt3xInfo(String text) {
    private static final long TICKS_BEFORE_1970 = 621_355_968_000_000_000L;
    private static final long TICKS_A_SECOND = 10_000_000;

    String field(String name) {
        Matcher line = Pattern.compile("(?m)^" + name + ": *(.*)").matcher(text);
        return line.find() ? line.group(1).strip() : "";
    }

    int rate() {
        double rate = Numbers.of(field("Sample Rate"));
        if (!(rate >= 1 && rate <= 10_000)) {
            throw damaged("sample rate");
        }
        return (int) rate;
    }

    /** The local time at which the device was set to start, in seconds since 1970. The file gives it in .NET ticks. */
    long start() {
        if (!field("Start Date").matches("6\\d{17}")) {
            throw damaged("start date");
        }
        return (Long.parseLong(field("Start Date")) - TICKS_BEFORE_1970) / TICKS_A_SECOND;
    }

    @Nullable
    ZoneOffset zone() {
        Matcher zone = Pattern.compile("([-+]?)((?:0\\d|1[0-4]):[0-5]\\d):00").matcher(field("TimeZone"));
        return zone.matches() ? ZoneOffset.of((zone.group(1).equals("-") ? "-" : "+") + zone.group(2)) : null;
    }

    String node() {
        return field("Limb").isEmpty() ? "" : field("Side") + " " + field("Limb");
    }

    /** The counts in one g: as stated, or else by the model that the serial number shows. NaN for an unknown model. */
    double countsPerG() {
        double stated = Numbers.of(field("Acceleration Scale"));
        String serial = field("Serial Number");
        return stated > 0
                ? stated
                : serial.matches("(NEO|CLE|MRA).*") ? 341 : serial.matches("(MOS|TAS).*") ? 256 : Double.NaN;
    }

    private static UnreadableException damaged(String what) {
        return new UnreadableException("The .gt3x file is damaged: its info.txt has no valid " + what
                + ". Download it from the device again.");
    }
}
