package org.motiondex.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.motiondex.formats.DeviceSamples.gt3x;
import static org.motiondex.formats.DeviceSamples.gt3xLog;
import static org.motiondex.formats.DeviceSamples.joined;
import static org.motiondex.formats.Read.G;
import static org.motiondex.formats.Read.f;
import static org.motiondex.formats.Read.table;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.motiondex.formats.input.UnreadableException;
import org.motiondex.mining.signal.Interval;

/** The devices' own files, and those of array libraries. */
class NativeFormatsTest {
    private static final String NAMED = "columns=acc.x,acc.y,acc.z&units=acc:g&rate=50";

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aGt3xLogHasItsZoneItsPlaceAndGapsWhereTheDeviceSlept(boolean packed) {
        byte[] log = joined(
                DeviceSamples.gt3xRecord(5, -1, new byte[] {7, 0}),
                gt3xLog(packed, 0, 1),
                new byte[3],
                DeviceSamples.gt3xRecord(5, 1, new byte[] {44, 1}),
                gt3xLog(packed, 9),
                DeviceSamples.gt3xRecord(26, 20, new byte[1]));
        Read read = Read.of(
                        gt3x(
                                "Acceleration Scale: 256,0\r\nTimeZone: -04:00:00\r\nLimb: Wrist\r\nSide: Left",
                                Map.of("log.bin", log)),
                        "")
                .hasUsual("left-wrist.acc", 30);
        assertThat(read.start().iso()).isEqualTo("2024-05-17T09:30:00-04:00");
        assertThat(read.covered()).containsExactly(new Interval(0, 2), new Interval(9, 10));
        assertThat(read.values("left-wrist.light")).containsExactly(300);
        assertThat(read.warnings()).isEmpty();
    }

    @Test
    void aGt3xLogIsReadPastDamageAndWithItsGyroscope() {
        byte[] log = joined(gt3xLog(false, 0, 1, 2), DeviceSamples.gt3xImu(0));
        log[200]++;
        Read read = Read.of(gt3x("Serial Number: TAS1", Map.of("log.bin", log)), "")
                .has("body.gyro", 100, Math.PI / 2, 0, -Math.PI / 4)
                .warns("damaged", "byte 189");
        assertThat(read.channel("body.acc.x").runs()).containsExactly(new int[] {0, 30}, new int[] {60, 90});
    }

    @Test
    void anOldGt3xTakesItsScaleFromItsSerialNumber() {
        byte[] samples = HexFormat.of().parseHex("000000155" + "000001155000002155".repeat(29) + "000000155");
        Read read = Read.of(
                        gt3x("Serial Number: NEO1", Map.of("activity.bin", samples, "lux.bin", new byte[] {19, 0, 100, 0
                        })),
                        "")
                .has("body.acc", 30, 0, 0, G);
        assertThat(read.values("body.acc.x")[1]).isCloseTo(G / 341, within(1e-6f));
        assertThat(read.values("body.light")).containsExactly(0, 125);
        assertThat(read.start().iso()).isEqualTo("2024-05-17T09:30:00");
    }

    @Test
    void aGeneActivFileIsCalibratedAndKeepsItsPauseAndWhatACutPageHas() {
        byte[] file = DeviceSamples.geneActiv(0, 3, 10);
        Read read = Read.of(Arrays.copyOf(file, file.length - 1205), "")
                .hasUsual("left-wrist.acc", 100)
                .warns("Skipped 1 damaged or cut");
        assertThat(read.start().iso()).isEqualTo("2024-05-17T09:30:00+02:00");
        assertThat(read.channel("left-wrist.acc.x").runs()).containsExactly(new int[] {0, 600}, new int[] {1000, 1199});
        assertThat(read.values("left-wrist.light")).startsWith(20);
        assertThat(read.values("left-wrist.temperature")).startsWith(31.5f);
        Read shifted = Read.of(new String(file, UTF_8).replaceFirst("FC01", "C01"), "");
        assertThat(shifted.start().iso()).isEqualTo("2024-05-17T09:30:03+02:00");
    }

    @Test
    void aCwaFileHasItsLightAndTemperatureAndAnEncodedPlace() {
        byte[] file = Samples.cwa(false);
        System.arraycopy("_p=left%20wrist&".getBytes(UTF_8), 0, file, 64, 16);
        Read read = Read.of(file, "").hasUsual("left-wrist.acc", 100);
        assertThat(read.values("left-wrist.temperature")).hasSize(6).containsOnly(-50);
        assertThat(read.channel("left-wrist.light").unit()).isEqualTo("counts");
    }

    @Test
    void anE4IsReadAsOneFileAndAsAZip() {
        String acceleration = table(
                "1715938200.00, 1715938200.00, 1715938200.00\n32.000000, 32.000000, 32.000000", 64, i -> "32,-16,64");
        assertThat(Read.of(acceleration, "columns=acc.x,acc.y,acc.z")
                        .hasUsual("body.acc", 32)
                        .values("body.acc.x"))
                .hasSize(64);
        Read read = Read.of(
                        Samples.zip(
                                "ACC.csv",
                                acceleration,
                                "TEMP.csv",
                                table("1715938201.00\n4.000000", 8, i -> "31.5"),
                                "tags.csv",
                                "1715938200.5\n"),
                        "zone=Europe/Oslo")
                .warns("Left out", "tags.csv");
        assertThat(read.start().iso()).isEqualTo("2024-05-17T11:30:00+02:00");
        assertThat(read.channel("body.temperature").start()).isEqualTo(1);
    }

    @Test
    void embracePlusFilesThatFollowEachOtherAreOneNode() {
        Read read = Read.of(
                        Samples.zip(
                                Map.of(
                                        "a_17.avro",
                                        DeviceSamples.embracePlus(0),
                                        "a_19.avro",
                                        DeviceSamples.embracePlus(2)),
                                UTF_8),
                        "")
                .hasUsual("body.acc", 64)
                .warns("tagsTimeMicros");
        assertThat(read.start().iso()).isEqualTo("2024-05-17T09:30:00+02:00");
        assertThat(read.covered()).containsExactly(new Interval(0, 4));
        assertThat(read.values("body.temperature")).containsExactly(31.5f, 32, 31.5f, 32);
    }

    @Test
    void apdmMonitorsAreNamedByTheirLabels() {
        assertThat(Read.of(DeviceSamples.apdm("Lumbar", "Left Foot"), "")
                        .hasUsual("lumbar.acc", 128)
                        .hasUsual("left-foot.acc", 128)
                        .start()
                        .iso())
                .isEqualTo("2024-05-17T09:30:00Z");
        assertThatThrownBy(() -> Read.of(DeviceSamples.apdm(), "")).hasMessageContainingAll("HDF5", "APDM's layout");
    }

    @Test
    void parquetAndBdfAreRead() {
        Read parquet = Read.of(DeviceSamples.parquet(), "").hasUsual("body.acc", 50);
        assertThat(parquet.values("body.acc.x")).hasSize(60);
        assertThat(parquet.start().iso()).isEqualTo("2024-05-17T09:30:00Z");
        assertThat(Read.of(DeviceSamples.bdf("17.05.24"), "")
                        .hasUsual("body.acc", 25)
                        .warns("Signal 4", "left out")
                        .start()
                        .iso())
                .isEqualTo("2024-05-17T09:30:00");
        assertThat(Read.of(DeviceSamples.bdf("01.01.85"), "").start().iso()).isNull();
    }

    @Test
    void numpyArraysAreReadInAnyOrderAndType() {
        Read.of(DeviceSamples.npy(40), NAMED).hasUsual("body.acc", 50);
        byte[] halves = HexFormat.of().parseHex("3800".repeat(40) + "b400".repeat(40) + "3c00".repeat(40));
        Read.of(DeviceSamples.npy("'>f2'", true, "40, 3", halves), NAMED).hasUsual("body.acc", 50);
        Read.of(
                        Samples.zip(
                                Map.of(
                                        "acc.npy",
                                        DeviceSamples.npy(40),
                                        "fs.npy",
                                        DeviceSamples.npy("'|u1'", false, "", new byte[] {(byte) 200})),
                                UTF_8),
                        "")
                .hasUsual("body.acc", 200);
        ByteBuffer rows = ByteBuffer.allocate(40 * 20).order(ByteOrder.LITTLE_ENDIAN);
        IntStream.range(0, 40)
                .forEach(i -> rows.putLong(1000 * DeviceSamples.START + 20 * i)
                        .putFloat(0.5f)
                        .putFloat(-0.25f)
                        .putFloat(1));
        assertThat(Read.of(
                                DeviceSamples.npy(
                                        "[('t', '<M8[ms]'), ('acc', '<f4', (3,))]", false, "40,", rows.array()),
                                "")
                        .hasUsual("body.acc", 50)
                        .start()
                        .iso())
                .isEqualTo("2024-05-17T09:30:00");
        assertThatThrownBy(() -> Read.of(DeviceSamples.npy("'|O'", false, "3,", new byte[9]), ""))
                .hasMessageContaining("Python objects");
    }

    @Test
    void bidsMotionTakesItsColumnsAndRateFromItsSidecars() {
        List<String> files = List.of(
                "s_motion.tsv",
                table("", 40, i -> "0.5\t-0.25\t1"),
                "s_motion.json",
                "{\"SamplingFrequency\": 100}",
                "s_channels.tsv",
                table(
                        "name\tcomponent\ttype\ttracked_point\tunits",
                        3,
                        i -> f("c%d\t%c\tACCEL\tLeftFoot\tg", i, 'x' + i)));
        assertThat(Read.of(Samples.zip(files.toArray(String[]::new)), "")
                        .hasUsual("leftfoot.acc", 100)
                        .warnings())
                .isEmpty();
        Read.of(IntStream.range(0, 3)
                        .mapToObj(i -> Map.entry(files.get(2 * i + 1).getBytes(UTF_8), "name=" + files.get(2 * i)))
                        .toList())
                .hasUsual("leftfoot.acc", 100);
        assertThatThrownBy(() -> Read.of(files.get(1), "name=s_motion.tsv")).hasMessageContaining("_channels.tsv");
    }

    @ParameterizedTest
    @CsvSource({
        "5844463a, XDF",
        "0250, C3D",
        "c00101e03000000000000000000000000000000000000000000000000000000300000003, Shimmer",
        "e333f3e333, unknown binary"
    })
    void anotherBinaryFileIsRefusedByName(String start, String name) {
        byte[] file = HexFormat.of().parseHex(start + (name.startsWith("unknown") ? "e333f3" : "01fe07").repeat(300));
        assertThatThrownBy(() -> Read.of(file, "rate=50")).hasMessageContainingAll("binary", name);
    }

    /** A file to damage, and what packs it and names its columns afterwards. */
    private record Victim(byte[] bytes, UnaryOperator<byte[]> packing, String parameters) {}

    static Stream<Victim> victims() {
        return Stream.concat(
                DeviceSamples.all().stream().map(file -> new Victim(file, bytes -> bytes, "")),
                Stream.of(
                        new Victim(DeviceSamples.npy(20), bytes -> bytes, NAMED),
                        new Victim(
                                DeviceSamples.npy(20),
                                bytes -> Samples.zip(Map.of("acc.npy", bytes), UTF_8),
                                "rate=50"),
                        new Victim(
                                joined(DeviceSamples.gt3xImu(0), gt3xLog(true, 0, 1)),
                                bytes -> gt3x("Serial Number: MOS2", Map.of("log.bin", bytes)),
                                ""),
                        new Victim(
                                DeviceSamples.gt3xSecond(true),
                                bytes -> gt3x("Serial Number: NEO1", Map.of("activity.bin", bytes, "lux.bin", bytes)),
                                "")));
    }

    /** The time limit only catches a hang. */
    @ParameterizedTest
    @MethodSource("victims")
    @Timeout(value = 10, unit = TimeUnit.MINUTES, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void aDamagedFileIsReadOrRefusedInLittleMemory(Victim victim) {
        Random random = new Random(Long.getLong("damage.seed", 1));
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        for (int round = 0; round < Integer.getInteger("damage.rounds", 60); round++) {
            byte[] file = victim.packing.apply(Samples.damaged(victim.bytes, random));
            long before = threads.getCurrentThreadAllocatedBytes();
            try {
                assertThat(Read.of(file, victim.parameters).covered()).isNotEmpty();
            } catch (UnreadableException e) {
                assertThat(e.getMessage()).endsWith(".").doesNotContain("Exception");
            }
            assertThat(threads.getCurrentThreadAllocatedBytes() - before)
                    .as("bytes allocated in round " + round)
                    .isLessThan(128 << 20);
        }
    }
}
