package org.motiondex.formats.binary;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.motiondex.formats.draft.Feed;
import org.motiondex.formats.naming.Heading;

/**
 * The second sensor chip of an ActiGraph Link. One record describes its columns, in 23 bytes each: flags for big-endian
 * and signed, the offset and the size in bits, a divisor, and a name. Each other record holds about a second of rows.
 */
final class Gt3xImu {
    static final int RATE_HZ = 100;

    private static final int COLUMN_BYTES = 23;
    private static final Map<String, String> UNITS =
            Map.of("acc", "g", "gyro", "deg/s", "mag", "uT", "temperature", "°C");

    /** The chip's thermometer reads zero at this temperature. */
    private static final int ROOM_CELSIUS = 21;

    private final int id;
    private final Map<Feed, List<Column>> sensors = new LinkedHashMap<>();
    private int rowBytes;

    private record Column(Heading heading, int offset, boolean bigEndian, boolean signed, double divisor) {
        float value(ByteBuffer rows, int row) {
            short bits = bigEndian ? Short.reverseBytes(rows.getShort(row + offset)) : rows.getShort(row + offset);
            return (float) ((signed ? bits : bits & 0xffff) / divisor
                    + (heading.sensor().equals("temperature") ? ROOM_CELSIUS : 0));
        }
    }

    Gt3xImu(ByteBuffer schema, String node, Function<List<Heading>, Feed> feeds) {
        id = schema.limit() < 2 ? -1 : schema.getShort(0);
        Map<String, List<Column>> columns = new LinkedHashMap<>();
        for (int at = 6; at + COLUMN_BYTES <= schema.limit(); at += COLUMN_BYTES) {
            Heading named =
                    Heading.parse(US_ASCII.decode(schema.slice(at + 7, 16)).toString());
            int bytes = (schema.get(at + 2) & 0xff) / Byte.SIZE;
            String unit = UNITS.get(named.sensor());
            if (unit != null && bytes == 2) {
                Heading heading = named.withNode(node)
                        .withUnit(unit)
                        .withSensor(named.sensor().equals("acc") ? "acc-imu" : named.sensor());
                double divisor = real(schema.getInt(at + 3));
                columns.computeIfAbsent(heading.sensor(), sensor -> new ArrayList<>())
                        .add(new Column(
                                heading,
                                rowBytes,
                                (schema.get(at) & 1) != 0,
                                (schema.get(at) & 2) != 0,
                                divisor == 0 ? 1 : divisor));
            }
            rowBytes += bytes;
        }
        columns.values()
                .forEach(own -> sensors.put(
                        feeds.apply(own.stream().map(Column::heading).toList()), own));
    }

    /** Decodes ActiGraph's floating-point format: a binary exponent in the top byte, and a signed 24-bit fraction. */
    static double real(int bits) {
        return Math.scalb((double) (bits << 8 >> 8), (bits >> 24) - 23);
    }

    /**
     * Adds the rows of one second. The chip has its own clock, so a second may have a row too many or too few, and is
     * then resampled linearly to {@link #RATE_HZ}. As a rule of thumb, a record with 90% of the rows or fewer was cut
     * short, and is not resampled.
     */
    void add(ByteBuffer payload, long second) {
        int rows = rowBytes == 0 || payload.limit() < 2 || payload.getShort(0) != id
                ? 0
                : (payload.limit() - 2) / rowBytes;
        boolean whole = rows > 0.9 * RATE_HZ;
        sensors.forEach((feed, columns) -> {
            float[] values = new float[columns.size()];
            for (int i = 0; i < (whole ? RATE_HZ : rows); i++) {
                float at = whole ? (float) i * rows / RATE_HZ : i;
                int row = (int) at;
                for (int c = 0; c < values.length; c++) {
                    float here = columns.get(c).value(payload, 2 + row * rowBytes);
                    float next = columns.get(c).value(payload, 2 + Math.min(row + 1, rows - 1) * rowBytes);
                    values[c] = here + (at - row) * (next - here);
                }
                feed.add((double) (second * RATE_HZ + i), values);
            }
        });
    }
}
