package org.motiondex.formats.binary;

import java.io.IOException;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.io.BinaryDecoder;
import org.motiondex.formats.draft.Clock;
import org.motiondex.formats.draft.Draft;
import org.motiondex.formats.draft.Feed;
import org.motiondex.formats.draft.SpillBuffer;
import org.motiondex.formats.input.DeviceFile;
import org.motiondex.formats.input.LibraryGuard;
import org.motiondex.formats.input.Limits;
import org.motiondex.formats.input.UnreadableException;
import org.motiondex.formats.naming.Heading;

/**
 * Reads Empatica's Avro files. A record has the wearer's offset from UTC and, under {@code rawData}, each sensor's
 * start in microseconds of UTC, its rate and its arrays. An inertial sensor's arrays hold raw counts, and come with the
 * ranges that scale them.
 */
public final class EmbracePlus {
    private record Sensor(String field, String name, String unit) {}

    private static final List<Sensor> SENSORS = List.of(
            new Sensor("accelerometer", "acc", "g"),
            new Sensor("gyroscope", "gyro", "rad/s"),
            new Sensor("magnetometer", "mag", "uT"),
            new Sensor("eda", "eda", "uS"),
            new Sensor("temperature", "temperature", "°C"),
            new Sensor("bvp", "bvp", ""),
            new Sensor("ambientLight", "light", "lux"),
            new Sensor("steps", "steps", ""));

    /**
     * A gyroscope whose full scale exceeds this is in deg/s, although the schema says rad/s. A rule of thumb: common
     * ranges are 125 to 2,000 deg/s, which is at most 35 rad/s.
     */
    private static final double MOST_RADIANS = 100;

    private final DeviceFile file;
    private final Draft draft;
    private final Map<String, Feed> feeds = new HashMap<>();

    // The present record's numbers and arrays of numbers, by their paths.
    private final Map<String, Double> numbers = new HashMap<>();
    private final Map<String, SpillBuffer> arrays = new TreeMap<>();

    private EmbracePlus(DeviceFile file, Draft draft) {
        this.file = file;
        this.draft = draft;
    }

    public static boolean recognises(byte[] head) {
        return head.length > 4 && head[0] == 'O' && head[1] == 'b' && head[2] == 'j' && head[3] == 1;
    }

    public static void read(DeviceFile file, Draft draft) throws IOException {
        draft.format("empatica-avro");
        LibraryGuard.read(
                "Avro", () -> AvroContainer.read(file, draft.scratch(), new EmbracePlus(file, draft)::readRecord));
    }

    private void readRecord(Schema schema, BinaryDecoder in) throws IOException {
        if (schema.getType() != Schema.Type.RECORD || schema.getField("rawData") == null) {
            throw new UnreadableException(
                    "The Avro file is not Empatica's: it has no rawData. Save its samples as Parquet or CSV.");
        }
        numbers.clear();
        arrays.clear();
        walk("", schema, in);
        SENSORS.forEach(this::add);
        arrays.values().removeIf(array -> array.size() == 0);
        if (!arrays.isEmpty()) {
            draft.warn("Left out, because they are events or of no known sensor: "
                    + UnreadableException.list(arrays.keySet()) + ".");
        }
    }

    private void walk(String path, Schema schema, BinaryDecoder in) throws IOException {
        if (numbers.size() + arrays.size() > Limits.CHANNELS) {
            throw Draft.tooManyChannels();
        }
        switch (schema.getType()) {
            case RECORD -> {
                for (Schema.Field field : schema.getFields()) {
                    walk(path.isEmpty() ? field.name() : path + "." + field.name(), field.schema(), in);
                }
            }
            case UNION -> walk(path, schema.getTypes().get(in.readIndex()), in);
            case INT, LONG, FLOAT, DOUBLE -> numbers.put(path, number(schema, in));
            case ARRAY -> {
                SpillBuffer values = draft.scratch().floats();
                for (long count = in.readArrayStart(); count > 0; count = count == 1 ? in.arrayNext() : count - 1) {
                    values.add(number(schema.getElementType(), in));
                }
                arrays.put(path, values);
            }
            case STRING, BYTES -> in.skipBytes();
            case ENUM, BOOLEAN -> in.readInt();
            case NULL -> in.readNull();
            default -> throw unknownSchema();
        }
    }

    private static double number(Schema schema, BinaryDecoder in) throws IOException {
        return switch (schema.getType()) {
            case INT, LONG -> (double) in.readLong();
            case FLOAT -> in.readFloat();
            case DOUBLE -> in.readDouble();
            default -> throw unknownSchema();
        };
    }

    private static UnreadableException unknownSchema() {
        return new UnreadableException(
                "The Avro file has a kind of field that Empatica's do not. Save its samples as Parquet or CSV.");
    }

    private void add(Sensor sensor) {
        String path = "rawData." + sensor.field + ".";
        ToDoubleFunction<String> number = name -> numbers.getOrDefault(path + name, Double.NaN);
        List<SpillBuffer> columns = Stream.of("x", "y", "z", "values")
                .flatMap(name -> Stream.ofNullable(arrays.remove(path + name)))
                .toList();
        long count = columns.stream().mapToLong(SpillBuffer::size).min().orElse(0);
        if (count == 0) {
            return;
        }
        double rate = number.applyAsDouble("samplingFrequency");
        double start = number.applyAsDouble("timestampStart") / 1e6;
        if (!(rate > 0 && rate <= Limits.HIGHEST_RATE_HZ && start > 0) || columns.size() % 2 == 0) {
            draft.skip(1, "The " + sensor.field + " has no valid start, rate or axes, and was left out.");
            return;
        }
        double lowest = number.applyAsDouble("imuParams.physicalMin");
        double lowestCount = number.applyAsDouble("imuParams.digitalMin");
        double gain = (number.applyAsDouble("imuParams.physicalMax") - lowest)
                / (number.applyAsDouble("imuParams.digitalMax") - lowestCount);
        // Later versions give a factor, and leave the ranges at zero.
        double factor = number.applyAsDouble("imuParams.conversionFactor");
        double scale = factor > 0 ? factor : Double.isFinite(gain) ? gain : 1;
        double offset = factor > 0 || !Double.isFinite(gain) ? 0 : lowest - gain * lowestCount;
        Feed feed = feed(
                sensor, columns.size(), rate, sensor.name.equals("gyro") && scale * Short.MAX_VALUE > MOST_RADIANS);
        float[] values = new float[columns.size()];
        for (long i = 0; i < count; i++) {
            for (int c = 0; c < values.length; c++) {
                values[c] = (float) (offset + scale * columns.get(c).get(i));
            }
            feed.add(start + i / rate, values);
        }
    }

    private Feed feed(Sensor sensor, int width, double rate, boolean degrees) {
        ZoneOffset zone =
                ZoneOffset.ofTotalSeconds(numbers.getOrDefault("timezone", 0.0).intValue());
        return feeds.computeIfAbsent(
                sensor.name,
                name -> draft.feed(
                        new Clock(Clock.Kind.ROWS)
                                .tick(1)
                                .statedRate(rate)
                                .zeroAt(LocalDate.EPOCH.atStartOfDay())
                                .utc(true)
                                .zone(zone),
                        width == 3
                                ? Heading.triad("", name, degrees ? "deg/s" : sensor.unit)
                                : Heading.single("", name, sensor.unit),
                        name.equals("acc") ? file.hints() : file.hints().withoutRate()));
    }
}
