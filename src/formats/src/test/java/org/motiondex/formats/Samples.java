package org.motiondex.formats;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.motiondex.formats.Read.f;
import static org.motiondex.formats.Read.table;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Sinks;

/** Small files in the binary and packed forms, written from their specifications. */
public final class Samples {
    public static final String TABLE = table(
            "time [s],acc.x [g],acc.y [g],acc.z [g]", 60, i -> f("%.2f,%.3f,-0.250,1.000", i * 0.02, 0.5 + i / 1000.0));

    private Samples() {}

    interface Writing {
        void to(ByteArrayOutputStream out) throws IOException;
    }

    static byte[] bytes(Writing writing) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try {
            writing.to(out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return out.toByteArray();
    }

    public static byte[] gzip(byte[] content) {
        return bytes(out -> {
            try (OutputStream packed = new GZIPOutputStream(out)) {
                packed.write(content);
            }
        });
    }

    /** Names and texts by turns. */
    public static byte[] zip(String... members) {
        Map<String, byte[]> named = new LinkedHashMap<>();
        for (int m = 0; m < members.length; m += 2) {
            named.put(members[m], members[m + 1].getBytes(UTF_8));
        }
        return zip(named, UTF_8);
    }

    /** Names are marked as UTF-8 only when that is the charset. */
    static byte[] zip(Map<String, byte[]> members, Charset names) {
        return bytes(out -> {
            try (ZipOutputStream zip = new ZipOutputStream(out, names)) {
                for (Map.Entry<String, byte[]> member : members.entrySet()) {
                    ZipEntry entry = new ZipEntry(member.getKey());
                    entry.setTimeLocal(LocalDateTime.of(2024, 1, 1, 0, 0));
                    zip.putNextEntry(entry);
                    zip.write(member.getValue());
                }
            }
        });
    }

    /** Five blocks at 100 Hz from 2024-05-17T09:30: 0.5, -0.25 and 1 g, and with six axes 125, 0 and -250 deg/s. */
    public static byte[] cwa(boolean sixAxes) {
        ByteBuffer file = ByteBuffer.allocate(1024 + 5 * 512).order(ByteOrder.LITTLE_ENDIAN);
        file.put((byte) 'M').put((byte) 'D').putShort((short) 1020);
        int count = sixAxes ? 40 : 120;
        for (int number = 0; number < 5; number++) {
            ByteBuffer block = file.slice(1024 + 512 * number, 512).order(ByteOrder.LITTLE_ENDIAN);
            int second = (number * count + 99) / 100;
            block.put((byte) 'A')
                    .put((byte) 'X')
                    .putShort((short) 508)
                    .putInt(10, number)
                    .putInt(14, 24 << 26 | 5 << 22 | 17 << 17 | 9 << 12 | 30 << 6 | second)
                    .putShort(18, (short) (sixAxes ? 3 << 13 | 3 << 10 : 0))
                    .put(24, (byte) 0x4a)
                    .put(25, (byte) (sixAxes ? 0x62 : 0x30))
                    .putShort(26, (short) (100 * second - number * count))
                    .putShort(28, (short) count)
                    .position(30);
            for (int i = 0; i < count; i++) {
                if (sixAxes) {
                    IntStream.of(4096, 0, -8192, 1024, -512, 2048).forEach(value -> block.putShort((short) value));
                } else {
                    block.putInt(1 << 30 | 128 << 20 | (-32 & 0x3ff) << 10 | 64);
                }
            }
            block.putShort(510, (short) -IntStream.range(0, 255)
                    .map(word -> block.getShort(2 * word))
                    .sum());
        }
        return file.array();
    }

    /** Records of a second that start at the onsets: three axes at 25 Hz and an ECG at 100 Hz. With a note, it is EDF+. */
    public static byte[] edf(String note, int... onsets) {
        int signals = note == null ? 4 : 5;
        StringBuilder head = new StringBuilder(f(
                "%-8s%-160s17.05.2409.30.00%-8d%-44s%-8d%-8d%-4d",
                "0", "X", 256 * (signals + 1), note == null ? "" : "EDF+D", onsets.length, 1, signals));
        BiConsumer<Integer, String> field = (width, values) ->
                IntStream.range(0, signals).forEach(s -> head.append(f("%-" + width + "s", values.split(",", -1)[s])));
        field.accept(16, "Accelerometer_X,Accelerometer_Y,Accelerometer_Z,ECG,EDF Annotations");
        field.accept(80, ",,,,");
        Stream.of(
                        "mg,mg,mg,uV,",
                        "-4000,-4000,-4000,0,-1",
                        "4000,4000,4000,200,1",
                        "-8000,-8000,-8000,-100,-32768",
                        "8000,8000,8000,100,32767")
                .forEach(values -> field.accept(8, values));
        field.accept(80, ",,,,");
        field.accept(8, "25,25,25,100,30");
        field.accept(32, ",,,,");
        ByteBuffer file = ByteBuffer.allocate(head.length() + onsets.length * (note == null ? 350 : 410))
                .order(ByteOrder.LITTLE_ENDIAN)
                .put(head.toString().getBytes(US_ASCII));
        for (int onset : onsets) {
            IntStream.range(0, 175)
                    .forEach(i -> file.putShort((short) (i < 25 ? 1000 : i < 50 ? -500 : i < 75 ? 2000 : 7)));
            if (note != null) {
                file.put(Arrays.copyOf(
                        ("+" + onset + "\u0014\u0014\0" + (onset == 0 ? "+0.5\u00151\u0014" + note + "\u0014\0" : ""))
                                .getBytes(UTF_8),
                        60));
            }
        }
        return file.array();
    }

    /** A matrix of 60 samples in g under a name, and its rate of 50 Hz. */
    public static byte[] matlab(String name) {
        Matrix matrix = Mat5.newMatrix(60, 3);
        for (int i = 0; i < 180; i++) {
            matrix.setDouble(i % 60, i / 60, new double[] {0.5, -0.25, 1}[i / 60]);
        }
        ByteBuffer buffer = ByteBuffer.allocate(4096);
        return bytes(out -> {
            Mat5.newMatFile()
                    .addArray(name, matrix)
                    .addArray("fs", Mat5.newScalar(50))
                    .writeTo(Sinks.wrap(buffer));
            out.write(buffer.array(), 0, buffer.position());
        });
    }

    /** A title, then 60 rows at 50 Hz whose times are dates. */
    public static byte[] workbook() {
        return bytes(out -> {
            try (Workbook book = new Workbook(out, "Test", "1.0")) {
                Worksheet sheet = book.newWorksheet("Sheet1");
                sheet.value(0, 0, "Morning walk");
                IntStream.range(0, 4)
                        .forEach(c -> sheet.value(
                                2,
                                c,
                                List.of("Time", "Acc X (g)", "Acc Y (g)", "Acc Z (g)")
                                        .get(c)));
                for (int row = 3; row < 63; row++) {
                    sheet.value(row, 0, 45_429.375 + (row - 3) * 0.02 / 86_400);
                    sheet.style(row, 0).format("yyyy-mm-dd hh:mm:ss.000").set();
                    for (int c = 1; c < 4; c++) {
                        sheet.value(row, c, new double[] {0.5, -0.25, 1}[c - 1]);
                    }
                }
            }
        });
    }

    /** One file of each form. */
    public static List<byte[]> all() {
        return List.of(
                TABLE.getBytes(UTF_8),
                TABLE.getBytes(UTF_16),
                gzip(TABLE.getBytes(UTF_8)),
                zip("a.csv", TABLE),
                cwa(false),
                cwa(true),
                edf("walk", 0, 1, 5),
                matlab("acc"),
                workbook(),
                table("", 40, i -> f("{\"time\": \"2024-05-17T09:30:00.%03dZ\", \"acc\": [0.5, -0.25, 1.0]}", 20 * i))
                        .getBytes(UTF_8),
                table("", 40, i -> f("09:30:00.%03d -> ax:0.5, ay:-0.25, az:1.0", 20 * i))
                        .getBytes(UTF_8));
    }

    /** The file with a few bytes changed, removed or repeated, or cut short. */
    public static byte[] damaged(byte[] file, Random random) {
        int at = random.nextInt(file.length);
        int end = Math.min(file.length, at + 1 + random.nextInt(40));
        byte[] changed = file.clone();
        return switch (random.nextInt(5)) {
            case 0 -> Arrays.copyOf(file, at);
            case 1 ->
                bytes(out -> {
                    out.write(file, 0, at);
                    out.write(file, end, file.length - end);
                });
            case 2 ->
                bytes(out -> {
                    out.write(file, 0, end);
                    out.write(file, at, file.length - at);
                });
            default -> {
                IntStream.range(0, 1 + random.nextInt(4))
                        .forEach(n -> changed[random.nextInt(file.length)] =
                                random.nextBoolean() ? (byte) random.nextInt() : file[random.nextInt(file.length)]);
                yield changed;
            }
        };
    }
}
