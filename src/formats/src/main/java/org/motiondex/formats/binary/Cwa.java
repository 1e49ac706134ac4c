package org.motiondex.formats.binary;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URLDecoder;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.motiondex.formats.draft.Clock;
import org.motiondex.formats.draft.Draft;
import org.motiondex.formats.draft.Feed;
import org.motiondex.formats.input.DeviceFile;
import org.motiondex.formats.naming.Heading;
import org.motiondex.formats.naming.Units;

/**
 * Axivity's AX3 and AX6 files, after Open Movement's description: a header, then blocks of 512 little-endian bytes.
 *
 * <pre>
 * offset  content
 * 0       "AX", then the length 508
 * 4       a fraction of a second in 15 bits, when the top bit is set
 * 10      the block's number
 * 14      the local time, in 6, 4, 5, 5, 6 and 6 bits from the year 2000 down
 * 18      the accelerometer's scale in the top 3 bits, the gyroscope's in the next 3, and the light in the lowest 10
 * 20      the temperature, in 10 bits
 * 24      the rate's code; then the axes and the packing, 4 bits each
 * 26      the sample that the time belongs to; then the number of samples
 * 30      the samples, gyroscope before accelerometer
 * 510     makes the sum of all 16-bit words zero
 * </pre>
 */
public final class Cwa {
    private static final int BLOCK = 512;
    private static final int SAMPLES_AT = 30;
    private static final int SAMPLE_BYTES = 480;
    private static final LocalDateTime EPOCH = LocalDateTime.of(2000, 1, 1, 0, 0);

    private final DeviceFile file;
    private final Draft draft;
    private final ByteBuffer block = ByteBuffer.allocate(BLOCK).order(ByteOrder.LITTLE_ENDIAN);
    private final Map<String, Feed> feeds = new HashMap<>();
    private final float[] values = new float[3];
    private String node = "";

    /**
     * The sampling period. The device's rate is off by a percent or two, so the period is measured between consecutive
     * blocks. As a rule of thumb, a measurement more than 10% from the nominal period is ignored.
     */
    private double period = Double.NaN;

    private long lastNumber = -2;
    private double lastTime;
    private int samplesSinceLastTime;

    private Cwa(DeviceFile file, Draft draft) {
        this.file = file;
        this.draft = draft;
    }

    public static boolean recognises(byte[] head) {
        return head.length >= BLOCK && head[0] == 'M' && head[1] == 'D' && head[2] == (byte) 0xfc;
    }

    public static void read(DeviceFile file, Draft draft) throws IOException {
        draft.format("axivity-cwa");
        try (InputStream in = new BufferedInputStream(Files.newInputStream(file.path()), 1 << 16)) {
            new Cwa(file, draft).readBlocks(in);
        }
    }

    private void readBlocks(InputStream in) throws IOException {
        byte[] start = in.readNBytes(4);
        int headerLength = 4 + ((start[3] & 0xff) << 8 | (start[2] & 0xff));
        Matcher position = Pattern.compile("(?:^|[^\\w])_p=((?:[\\w+.~-]|%\\p{XDigit}{2})+)")
                .matcher(new String(in.readNBytes(headerLength - 4), ISO_8859_1));
        node = position.find() ? URLDecoder.decode(position.group(1), UTF_8) : "";
        // The light sensor is not calibrated, and differs between the models.
        SlowSensor light =
                new SlowSensor(Heading.single(node, "light", Units.COUNTS), EPOCH, null, file.hints(), draft);
        SlowSensor temperature =
                new SlowSensor(Heading.single(node, "temperature", "°C"), EPOCH, null, file.hints(), draft);
        SkippedBlocks damage = new SkippedBlocks();
        long at = headerLength;
        for (int read = in.readNBytes(block.array(), 0, BLOCK);
                read > 0;
                read = in.readNBytes(block.array(), 0, BLOCK)) {
            if (read < BLOCK || !isSound() || !add()) {
                damage.at(at);
            } else {
                double end = lastTime + samplesSinceLastTime * period;
                double begin = end - block.getShort(28) * period;
                light.add(begin, end, block.getShort(18) & 0x3ff);
                temperature.add(begin, end, (block.getShort(20) & 0x3ff) * 75.0 / 256 - 50);
            }
            at += BLOCK;
        }
        damage.report("blocks", "byte", draft);
    }

    private boolean isSound() {
        int sum = 0;
        for (int at = 0; at < BLOCK; at += 2) {
            sum += block.getShort(at);
        }
        return (sum & 0xffff) == 0 && block.get(0) == 'A' && block.get(1) == 'X';
    }

    /** Adds the block's samples. Returns false when its layout, time or count is invalid. */
    private boolean add() {
        int axes = block.get(25) >> 4 & 15;
        int packing = block.get(25) & 15;
        int count = block.getShort(28) & 0xffff;
        double rate = 3200.0 / (1 << (15 - (block.get(24) & 15)));
        double time = time();
        boolean known = packing == 0 ? axes == 3 : packing == 2 && axes % 3 == 0 && axes > 0 && axes <= 9;
        if (!known || Double.isNaN(time) || count * (packing == 0 ? 4 : 2 * axes) > SAMPLE_BYTES) {
            return false;
        }
        double fraction = block.getShort(4) < 0 ? (block.getShort(4) & 0x7fff) / 32768.0 : 0;
        // For readers that ignore the fraction, the device lowers the index of the stamped sample. Undo that.
        int timed = block.getShort(26) + (int) (fraction * (int) rate);
        time += fraction;
        long number = block.getInt(10) & 0xffffffffL;
        double measured = (time - lastTime) / (samplesSinceLastTime + timed);
        period = number == lastNumber + 1 && Math.abs(measured * rate - 1) < 0.1
                ? measured
                : Math.abs(period * rate - 1) < 0.1 ? period : 1 / rate;
        lastNumber = number;
        lastTime = time;
        samplesSinceLastTime = count - timed;
        addSamples(axes, packing == 0, count, rate, time - timed * period);
        return true;
    }

    private void addSamples(int axes, boolean packed, int count, double rate, double start) {
        int scales = block.getShort(18);
        int range = scales >> 10 & 7;
        List<String> sensors =
                axes == 3 ? List.of("acc") : List.of("gyro", "acc", "mag").subList(0, axes / 3);
        for (int s = 0; s < sensors.size(); s++) {
            Feed feed = feed(sensors.get(s), rate);
            float scale = switch (sensors.get(s)) {
                case "acc" -> 1f / (256 << (packed ? 0 : scales >> 13 & 7));
                case "gyro" -> (range == 0 ? 2000 : 8000f / (1 << range)) / 32768;
                default -> 1f / 16;
            };
            for (int i = 0; i < count; i++) {
                for (int axis = 0; axis < 3; axis++) {
                    values[axis] = scale
                            * (packed
                                    ? unpack(block.getInt(SAMPLES_AT + 4 * i), axis)
                                    : block.getShort(SAMPLES_AT + 2 * (i * axes + 3 * s + axis)));
                }
                feed.add(start + i * period, values);
            }
        }
    }

    /**
     * Unpacks one axis from a word of three signed 10-bit values, x lowest, with a shared exponent in the top 2 bits.
     */
    private static int unpack(int word, int axis) {
        return word << (22 - 10 * axis) >> 22 << (word >>> 30);
    }

    private double time() {
        int bits = block.getInt(14);
        try {
            return (double) ChronoUnit.SECONDS.between(
                    EPOCH,
                    LocalDateTime.of(
                            2000 + (bits >>> 26),
                            bits >> 22 & 15,
                            bits >> 17 & 31,
                            bits >> 12 & 31,
                            bits >> 6 & 63,
                            bits & 63));
        } catch (DateTimeException e) {
            return Double.NaN;
        }
    }

    private Feed feed(String sensor, double rate) {
        String unit = sensor.equals("acc") ? "g" : sensor.equals("gyro") ? "deg/s" : "uT";
        return feeds.computeIfAbsent(
                sensor,
                s -> draft.feed(
                        new Clock(Clock.Kind.ROWS).tick(1).statedRate(rate).zeroAt(EPOCH),
                        Heading.triad(node, sensor, unit),
                        file.hints()));
    }
}
