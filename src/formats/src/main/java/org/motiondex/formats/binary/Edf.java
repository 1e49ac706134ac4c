package org.motiondex.formats.binary;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.motiondex.formats.draft.Clock;
import org.motiondex.formats.draft.Draft;
import org.motiondex.formats.draft.Feed;
import org.motiondex.formats.input.DeviceFile;
import org.motiondex.formats.input.Hints;
import org.motiondex.formats.input.UnreadableException;
import org.motiondex.formats.naming.Heading;
import org.motiondex.formats.naming.Units;
import org.motiondex.mining.model.Corpus;
import org.motiondex.mining.signal.Interval;

/**
 * Reads the data records of an EDF or BDF file. In EDF+ and BDF+ each record gives its own start time, and annotations
 * that have a duration become labels.
 */
public final class Edf {
    /** Onset, perhaps a duration, and texts that each end with byte 20. */
    private static final Pattern ANNOTATION =
            Pattern.compile("([-+]\\d{1,9}(?:\\.\\d+)?)(?:\\x15(\\d{1,9}(?:\\.\\d+)?))?\\x14([^\\x00]*)");

    private final EdfHeader header;
    private final Draft draft;
    private final List<Group> groups = new ArrayList<>();
    private final int[] starts;

    /** The signals of one sensor. */
    private record Group(Feed feed, int[] signals) {}

    private Edf(EdfHeader header, Hints hints, Draft draft) {
        this.header = header;
        this.draft = draft;
        starts = new int[header.signals().size() + 1];
        Map<String, Map<Integer, Heading>> sensors = new LinkedHashMap<>();
        Set<String> names = new HashSet<>();
        for (int s = 0; s < header.signals().size(); s++) {
            EdfHeader.Series series = header.signals().get(s);
            starts[s + 1] = starts[s] + header.sampleBytes() * series.samples();
            if (!series.isAnnotations() && series.isBlank()) {
                draft.warn("Signal " + (s + 1) + ", " + UnreadableException.quote(series.label())
                        + ", has no valid range, and was left out.");
            } else if (!series.isAnnotations()) {
                Heading heading = heading(series);
                heading = names.add(heading.channel()) ? heading : heading.withSensor(heading.sensor() + "-" + (s + 1));
                sensors.computeIfAbsent(heading.sensorName() + "/" + series.samples(), name -> new LinkedHashMap<>())
                        .put(s, heading);
            }
        }
        for (Map<Integer, Heading> sensor : sensors.values()) {
            int[] signals = sensor.keySet().stream().mapToInt(Integer::intValue).toArray();
            Clock clock = new Clock(Clock.Kind.ROWS)
                    .tick(1)
                    .statedRate(header.signals().get(signals[0]).samples() / header.recordSeconds())
                    .zeroAt(header.start())
                    .zone(header.zone());
            groups.add(new Group(draft.feed(clock, List.copyOf(sensor.values()), hints), signals));
        }
    }

    public static boolean recognises(byte[] head) {
        return head.length >= 256
                && new String(head, 0, 256, ISO_8859_1)
                        .matches("(?s)(?:0 {7}|\u00ffBIOSEMI).{160}(?:[\\d ]\\d\\D){2}..(?:[\\d ]\\d\\D){2}.*");
    }

    public static void read(DeviceFile file, Draft draft) throws IOException {
        draft.format(file.head(1)[0] == '0' ? "edf" : "bdf");
        try (InputStream in = new BufferedInputStream(Files.newInputStream(file.path()), 1 << 16)) {
            new Edf(EdfHeader.read(in), file.hints(), draft).readRecords(in);
        }
    }

    private static Heading heading(EdfHeader.Series series) {
        Heading heading = Heading.parse(series.label()).withUnit(series.unit());
        if (heading.role() != Heading.Role.CHANNEL) {
            String name = Heading.slug(series.label());
            return new Heading(Heading.Role.CHANNEL, "", name.isEmpty() ? "signal" : name, "", series.unit());
        }
        String byUnit = Units.sensorOf(series.unit());
        return heading.sensor().isEmpty() ? heading.withSensor(byUnit.isEmpty() ? "signal" : byUnit) : heading;
    }

    private void readRecords(InputStream in) throws IOException {
        ByteBuffer record = ByteBuffer.allocate((int) header.recordBytes()).order(ByteOrder.LITTLE_ENDIAN);
        long count = 0;
        double time = -header.recordSeconds();
        int read;
        while ((read = in.readNBytes(record.array(), 0, record.capacity())) == record.capacity()) {
            time = annotations(record, time + header.recordSeconds());
            for (Group group : groups) {
                add(group, record, time);
            }
            count++;
        }
        if (read > 0 || count < header.records()) {
            draft.skip(
                    Math.max(1, header.records() - count),
                    "The file is cut short: it ends after " + count + " whole records"
                            + (header.records() < 0 ? "." : " of " + header.records() + "."));
        }
    }

    private void add(Group group, ByteBuffer record, double time) {
        int samples = header.signals().get(group.signals()[0]).samples();
        float[] values = new float[group.signals().length];
        for (int i = 0; i < samples; i++) {
            for (int c = 0; c < values.length; c++) {
                EdfHeader.Series series = header.signals().get(group.signals()[c]);
                values[c] = (float) (series.offset()
                        + series.gain() * digital(record, starts[group.signals()[c]] + header.sampleBytes() * i));
            }
            group.feed().add(time + i * header.recordSeconds() / samples, values);
        }
    }

    private int digital(ByteBuffer record, int at) {
        return header.sampleBytes() == 2
                ? record.getShort(at)
                : (record.getShort(at + 1) << 8) | (record.get(at) & 0xff);
    }

    /** Turns a record's annotations into labels. Returns its start time: the first onset, or else the expected time. */
    private double annotations(ByteBuffer record, double expected) {
        double start = Double.NaN;
        for (int s = 0; s < header.signals().size(); s++) {
            if (header.signals().get(s).isAnnotations()) {
                Matcher found = ANNOTATION.matcher(UTF_8.decode(record.slice(starts[s], starts[s + 1] - starts[s])));
                while (found.find()) {
                    double onset = Double.parseDouble(found.group(1));
                    start = Double.isNaN(start) && found.start() == 0 ? onset : start;
                    double seconds = found.group(2) == null ? 0 : Double.parseDouble(found.group(2));
                    Arrays.stream(found.group(3).split("\\x14"))
                            .filter(text -> !text.isBlank())
                            .forEach(text -> label(new Interval(onset, onset + seconds), text.strip()));
                }
            }
        }
        return Double.isNaN(start) ? expected : start;
    }

    private void label(Interval interval, String text) {
        if (interval.length() == 0) {
            draft.warn("Annotations without a duration mark no interval, and did not become labels.");
        } else if (!groups.isEmpty()) {
            groups.get(0).feed().mark(new Corpus.Trial(interval, draft.clean(text)));
        }
    }
}
