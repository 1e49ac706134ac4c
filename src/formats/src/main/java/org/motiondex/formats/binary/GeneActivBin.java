package org.motiondex.formats.binary;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.motiondex.formats.draft.Clock;
import org.motiondex.formats.draft.Draft;
import org.motiondex.formats.draft.Feed;
import org.motiondex.formats.input.DeviceFile;
import org.motiondex.formats.input.Hints;
import org.motiondex.formats.input.UnreadableException;
import org.motiondex.formats.naming.Heading;
import org.motiondex.formats.text.DateTimes;
import org.motiondex.formats.text.Lines;
import org.motiondex.formats.text.Numbers;

/**
 * GENEActiv's {@code .bin}, after its manual: lines of "name:value", and then pages. A page gives its time, temperature
 * and rate in such lines, and then 300 samples on one line, in twelve hexadecimal digits each:
 *
 * <pre>
 * bits   content
 * 3 x 12 x, y and z, signed; in g, each is (100 * count - offset) / gain
 * 10     light; in lux, it is count * Lux / Volts
 * 2      the button, and a spare bit
 * </pre>
 */
public final class GeneActivBin {
    private static final int DIGITS = 12;
    private static final int PAGE_SAMPLES = 300;

    /** A round bound on the fields that are kept of the header or of a page, against a damaged file. */
    private static final int MOST_FIELDS = 200;

    private final Map<String, String> header;
    private final double[] gains;
    private final double[] offsets;
    private final double luxPerCount;
    private final DateTimes dates = new DateTimes(true);
    private final Clock clock;
    private final Feed acceleration;
    private final Feed light;
    private final SlowSensor temperature;
    private final long[] samples = new long[PAGE_SAMPLES];

    /** Takes the first valid page time. All times count from the midnight before it. */
    private GeneActivBin(Map<String, String> header, String firstTime, Hints hints, Draft draft) {
        this.header = header;
        gains = Stream.of("x", "y", "z")
                .mapToDouble(axis -> number(axis + " gain"))
                .toArray();
        offsets = Stream.of("x", "y", "z")
                .mapToDouble(axis -> number(axis + " offset"))
                .toArray();
        if (Arrays.stream(gains).anyMatch(gain -> !(gain > 0))
                || Arrays.stream(offsets).anyMatch(Double::isNaN)) {
            throw new UnreadableException(
                    "The GENEActiv header is damaged: it lacks the calibration of an axis. Extract the file from the device again.");
        }
        luxPerCount = number("Lux") / number("Volts");
        dates.parse(firstTime);
        String node = header.getOrDefault("Device Location Code", "");
        ZoneOffset zone = zone(header.getOrDefault("Time Zone", ""));
        clock = new Clock(Clock.Kind.ROWS)
                .tick(1)
                .statedRate(number("Measurement Frequency"))
                .zeroAt(dates.origin())
                .zone(zone);
        acceleration = draft.feed(clock, Heading.triad(node, "acc", "g"), hints);
        light = draft.feed(clock, Heading.single(node, "light", "lux"), hints);
        temperature = new SlowSensor(Heading.single(node, "temperature", "°C"), dates.origin(), zone, hints, draft);
    }

    public static boolean recognises(byte[] head) {
        return new String(head, 0, Math.min(head.length, 15), ISO_8859_1).equals("Device Identity");
    }

    public static void read(DeviceFile file, Draft draft) throws IOException {
        draft.format("geneactiv-bin");
        Map<String, String> header = new HashMap<>();
        Map<String, String> fields = header;
        SkippedBlocks damage = new SkippedBlocks();
        GeneActivBin reader = null;
        long pageLine = 0;
        try (Lines lines = Lines.of(file.path())) {
            while (lines.next()) {
                String line = lines.text().strip();
                int colon = line.indexOf(':');
                if (line.equals("Recorded Data")) {
                    if (pageLine > 0) {
                        damage.at(pageLine);
                    }
                    fields = new HashMap<>();
                    pageLine = lines.number();
                } else if (colon > 0 && colon < 40 && fields.size() < MOST_FIELDS) {
                    fields.put(
                            line.substring(0, colon), line.substring(colon + 1).strip());
                } else if (line.length() >= DIGITS && fields.containsKey("Page Time")) {
                    String time = requireNonNull(fields.remove("Page Time"));
                    if (time.matches("\\d{4}-.*") && DateTimes.isTime(time)) {
                        reader = reader == null ? new GeneActivBin(header, time, file.hints(), draft) : reader;
                        pageLine = reader.addPage(time, fields, line, !lines.ended())
                                ? 0
                                : Math.max(pageLine, lines.number() - 9);
                    }
                }
            }
        }
        if (pageLine > 0) {
            damage.at(pageLine);
        }
        damage.report("pages", "line", draft);
    }

    private double number(String field) {
        return Numbers.of(header.getOrDefault(field, "").replace("Hz", ""));
    }

    private static @Nullable ZoneOffset zone(String text) {
        Matcher zone =
                Pattern.compile("GMT ?([-+](?:0\\d|1[0-4])(?::[0-5]\\d)?)").matcher(text);
        return zone.find() ? ZoneOffset.of(zone.group(1)) : null;
    }

    /**
     * Adds a page's samples, and returns whether the page was complete. A line of the wrong length has lost digits at
     * an unknown place, so it is read only when the end of the file cut it short.
     */
    private boolean addPage(String time, Map<String, String> fields, String digits, boolean last) {
        int count = digits.length() / DIGITS;
        double start = dates.parse(time);
        double rate = Double.isNaN(clock.statedRate())
                ? Numbers.of(fields.getOrDefault("Measurement Frequency", ""))
                : clock.statedRate();
        boolean whole = digits.length() == PAGE_SAMPLES * DIGITS;
        if (!(whole || (last && count < PAGE_SAMPLES))
                || !(rate >= 1)
                || Double.isNaN(start)
                || !decode(digits, count)) {
            return false;
        }
        float[] axes = new float[3];
        float[] lux = new float[1];
        for (int i = 0; i < count; i++) {
            for (int axis = 0; axis < 3; axis++) {
                axes[axis] = (float) ((100.0 * ((samples[i] << (16 + 12 * axis)) >> 52) - offsets[axis]) / gains[axis]);
            }
            lux[0] = (float) (((samples[i] >> 2) & 0x3ff) * luxPerCount);
            acceleration.add(start + i / rate, axes);
            light.add(start + i / rate, lux);
        }
        temperature.add(start, start + count / rate, Numbers.of(fields.getOrDefault("Temperature", "")));
        return whole;
    }

    private boolean decode(String digits, int count) {
        try {
            for (int i = 0; i < count; i++) {
                samples[i] = HexFormat.fromHexDigitsToLong(digits, i * DIGITS, (i + 1) * DIGITS);
            }
            return true;
        } catch (NumberFormatException e) {
            return false;
        }
    }
}
