package org.motiondex.server.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/**
 * Simulated recordings of three axes at 100 Hz, in several formats. They sway at a pace that changes every ten seconds,
 * with noise.
 */
final class SimulatedFiles {
    static final int RATE = 100;

    /** The resolution of the simulated devices. With it, the 12 bits of a GENEActiv sample span 8 g each way. */
    private static final int COUNTS_PER_G = 256;

    private static final LocalDateTime START = LocalDateTime.of(2024, 5, 17, 9, 30);

    private final SplittableRandom random;
    private double pace;
    private double size;

    private SimulatedFiles(long seed) {
        random = new SplittableRandom(seed);
    }

    /** One sample in g. Call it in the order of rows and axes. */
    private double value(long row, int axis) {
        if (row % (10 * RATE) == 0 && axis == 0) {
            pace = random.nextDouble(0.02, 0.2);
            size = random.nextDouble() * random.nextInt(2);
        }
        return (axis == 2 ? 1 : 0) + size * Math.sin(pace * row + axis) + random.nextDouble(-0.01, 0.01);
    }

    private int count(long row, int axis) {
        return (int) Math.round(COUNTS_PER_G * value(row, axis));
    }

    static Path csv(Path folder, long rows) throws IOException {
        SimulatedFiles simulation = new SimulatedFiles(rows);
        Path file = folder.resolve("simulated");
        try (Writer out = Files.newBufferedWriter(file, UTF_8)) {
            out.write("time [s],acc.x [g],acc.y [g],acc.z [g]\n");
            StringBuilder line = new StringBuilder();
            for (long row = 0; row < rows; row++) {
                line.setLength(0);
                Remix.decimal(line, (double) row / RATE);
                for (int axis = 0; axis < 3; axis++) {
                    Remix.decimal(line.append(','), simulation.value(row, axis));
                }
                out.append(line.append('\n'));
            }
        }
        return file;
    }

    static Path gt3x(Path folder, long rows) throws IOException {
        SimulatedFiles simulation = new SimulatedFiles(rows);
        Path file = folder.resolve("simulated");
        long start = START.toEpochSecond(ZoneOffset.UTC);
        try (ZipOutputStream zip = new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(file)))) {
            zip.setLevel(Deflater.NO_COMPRESSION);
            zip.putNextEntry(new ZipEntry("info.txt"));
            zip.write(("Sample Rate: " + RATE + "\nAcceleration Scale: " + COUNTS_PER_G + "\nStart Date: "
                            + (start + 62_135_596_800L) + "0000000\n")
                    .getBytes(UTF_8));
            zip.putNextEntry(new ZipEntry("log.bin"));
            ByteBuffer record = ByteBuffer.allocate(8 + 6 * RATE + 1).order(ByteOrder.LITTLE_ENDIAN);
            for (long second = 0; second < rows / RATE; second++) {
                record.clear()
                        .put((byte) 0x1e)
                        .put((byte) 26)
                        .putInt((int) (start + second))
                        .putShort((short) (6 * RATE));
                for (int i = 0; i < 3 * RATE; i++) {
                    record.putShort((short) simulation.count(second * RATE + i / 3, i % 3));
                }
                zip.write(record.put((byte) IntStream.range(0, record.position())
                                .map(record::get)
                                .reduce(-1, (a, b) -> a ^ b))
                        .array());
            }
        }
        return file;
    }

    static Path geneActiv(Path folder, long rows) throws IOException {
        SimulatedFiles simulation = new SimulatedFiles(rows);
        Path file = folder.resolve("simulated");
        DateTimeFormatter times = DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm:ss:SSS", Locale.ROOT);
        try (Writer out = Files.newBufferedWriter(file, UTF_8)) {
            out.write("Device Identity\nMeasurement Frequency:" + RATE + " Hz\nVolts:300\nLux:800\n");
            for (String axis : List.of("x", "y", "z")) {
                out.write(axis + " gain:" + 100 * COUNTS_PER_G + "\n" + axis + " offset:0\n");
            }
            for (long first = 0; first + 300 <= rows; first += 300) {
                StringBuilder page = new StringBuilder("Recorded Data\nPage Time:"
                        + times.format(START.plusSeconds(first / RATE)) + "\nTemperature:30.5\n");
                for (long row = first; row < first + 300; row++) {
                    for (int axis = 0; axis < 3; axis++) {
                        page.append(HexFormat.of().toHexDigits(simulation.count(row, axis), 3));
                    }
                    page.append("040");
                }
                out.append(page.append('\n'));
            }
        }
        return file;
    }
}
