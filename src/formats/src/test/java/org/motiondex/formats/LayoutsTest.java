package org.motiondex.formats;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.motiondex.formats.Read.f;
import static org.motiondex.formats.Read.table;

import java.nio.charset.Charset;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.motiondex.mining.model.Corpus;
import org.motiondex.mining.signal.Interval;

/** Tables and JSON in the less usual shapes that devices and programs write. */
class LayoutsTest {
    private static final String ROW = "0.5,-0.25,1";

    @Test
    void twoRowsOfTitlesAreJoined() {
        assertThat(Read.of(
                                table(
                                        "sensor,left,left,left,right,right,right\naxis,acc_x,acc_y,acc_z,acc_x,acc_y,acc_z",
                                        30,
                                        i -> i + "," + ROW + "," + ROW),
                                "rate=50")
                        .hasUsual("left.acc", 50)
                        .hasUsual("right.acc", 50)
                        .signal()
                        .names())
                .hasSize(6);
        Read.of(table(
                        "Time (ms),Gyroscope (rad/s),,,Accelerometer (g),,\n,X,Y,Z,X,Y,Z",
                        30,
                        i -> 20 * i + ",1,2,3," + ROW))
                .hasUsual("body.acc", 50)
                .has("body.gyro", 50, 1, 2, 3);
    }

    @Test
    void emptyColumnsMayLieBetweenSpaces() {
        Read.of(table("PacketCounter SampleTimeFine Year Acc_X Acc_Y Acc_Z", 30, i -> i + "   1 2 9.5"), "rate=100")
                .has("body.acc", 100, 1, 2, 9.5);
    }

    @Test
    void moreVendorsAreKnown() {
        Read.of(table(
                        "Format=7,57,,,Right Ankle,,,,58,,,Chest,,,\nTime,Accelerometer,,,Gyroscope,,,Barometer,Accelerometer,,,Gyroscope,,,Barometer\n,X,Y,Z,X,Y,Z,,X,Y,Z,X,Y,Z,",
                        30,
                        i -> 1_715_938_200_000_000L + 10_000 * i + ",1,2,9.5,4,5,6,99,3,2,9,4,5,6,99"))
                .has("right-ankle.acc", 100, 1, 2, 9.5)
                .has("chest.gyro", 100, 4, 5, 6);
        Read.of(table(
                        " # Data format: \"%int(ChipTimeUS),%float(RawAccelX),%float(RawAccelY),%float(RawAccelZ)\"",
                        30, i -> 10_000 * i + "," + ROW))
                .hasUsual("body.acc", 100);
        Read.of(
                        table(
                                "DataRate=50\nDataType=Vec3\nendheader\ntime\tpelvis_imu",
                                30,
                                i -> f("%.2f\t1,2,9.5", i * 0.02)),
                        "units=acc:m/s^2")
                .has("pelvis-imu.acc", 50, 1, 2, 9.5);
        Read log = Read.of(table(
                        "loggingTime(txt),locationHeadingX(µT),accelerometerTimestamp_sinceReboot(s),accelerometerAccelerationX(G),accelerometerAccelerationY(G),accelerometerAccelerationZ(G),label(N)",
                        30,
                        i -> f("2024-05-17T09:30:00.%03d-04:00,5,%.2f,%s,0", 20 * i, 900 + i * 0.02, ROW)))
                .hasUsual("body.acc", 50)
                .warns("opposite sign")
                .warns("not read", "locationHeadingX");
        assertThat(log.start().iso()).isEqualTo("2024-05-17T09:30:00-04:00");
        assertThat(log.labels()).isEmpty();
    }

    @Test
    void shimmersRawTicksAndRawColumnsBesideCalibratedOnes() {
        String titles = Stream.of("LN_X_UNCAL", "LN_Y_UNCAL", "LN_Z_UNCAL", "WR_X_CAL", "WR_Y_CAL", "WR_Z_CAL")
                .map(name -> ",Shimmer_A_Accel_" + name)
                .collect(Collectors.joining());
        Read read = Read.of(table(
                        "Shimmer_A_Timestamp_UNCAL" + titles + "\nno_units" + ",no_units".repeat(3)
                                + ",m/(s^2)".repeat(3),
                        200,
                        i -> (16_717_216 + 640 * i) % (1 << 24) + ",1900,1900,2400,1,2,9.5"))
                .has("body.acc", 51.2, 1, 2, 9.5);
        assertThat(read.channel("body.acc-ln.x").unit()).isEqualTo("counts");
        assertThat(read.covered()).hasSize(1);
    }

    @Test
    void labelsMayBeTicksThatOverlapOrHoldLineBreaksOrBeDecomposed() {
        assertThat(Read.of(table(
                                "time [s],ax,ay,az,label_walk,label_talk",
                                4,
                                i -> i + "," + ROW + (i < 3 ? ",x" : ",") + (i > 0 ? ",1" : ",0")))
                        .labels())
                .containsExactly(
                        new Corpus.Trial(new Interval(0, 3), "walk"), new Corpus.Trial(new Interval(1, 4), "talk"));
        List<String> cells = List.of("\"up\nstairs\"", "cafe\u0301", "caf\u00e9", "n".repeat(300));
        assertThat(Read.of(table("time [s],ax,ay,az,label", 4, i -> i + "," + ROW + "," + cells.get(i)))
                        .warns("cut to 200")
                        .labels())
                .containsExactly(
                        new Corpus.Trial(new Interval(0, 1), "up stairs"),
                        new Corpus.Trial(new Interval(1, 3), "caf\u00e9"),
                        new Corpus.Trial(new Interval(3, 4), "n".repeat(200)));
    }

    @Test
    void batchesInJsonAreSamplesInTime() {
        IntFunction<String> batch = first -> IntStream.range(first, first + 4)
                .mapToObj(i ->
                        f("{'x':500,'y':-250,'z':1000,'timeStamp':%d}", 769_253_400_000_000_000L + 20_000_000L * i))
                .collect(Collectors.joining(","));
        Read polar = Read.of(table(
                                "",
                                10,
                                i -> f(
                                        "{'phoneTimestamp':1,'deviceId':'A1','dataType':'ACC','data':[%s]}",
                                        batch.apply(4 * i)))
                        .replace('\'', '"'))
                .hasUsual("body.acc", 50);
        assertThat(polar.values("body.acc.x")).hasSize(40);
        assertThat(polar.start().iso()).isEqualTo("2024-05-17T09:30:00");
        String four = String.join(",", Collections.nCopies(4, "{'x':1,'y':2,'z':9.5}"));
        String movesense = IntStream.range(0, 30)
                .mapToObj(i -> f("{'Timestamp':%d,'ArrayAcc':[%s]}", 80 * i, four))
                .collect(Collectors.joining(",", "{'Meas':{'Acc':[", "]}}"));
        assertThat(Read.of(movesense.replace('\'', '"'))
                        .has("body.acc", 50, 1, 2, 9.5)
                        .values("body.acc.z"))
                .hasSize(120);
        assertThat(Read.of(table("", 30, i -> f("{'time_ms':%d,'ax':[1,1],'ay':[2,2],'az':[9.5,9.6]}", 40 * i))
                                .replace('\'', '"'))
                        .has("body.acc", 50, 1, 2, 9.5)
                        .values("body.acc.x"))
                .hasSize(60);
    }

    @Test
    void jsonLinesMayHaveCommentsReturnsAndAWindowsEncoding() {
        String lines = table(
                        "// exported",
                        30,
                        i -> f("{\"t_ms\": %d, \"ax\": 0.5, \"ay\": -0.25, \"az\": 1, \"label\": \"gå\"}", 20 * i))
                .replace('\n', '\r');
        assertThat(Read.of(lines.getBytes(Charset.forName("windows-1252")), "")
                        .hasUsual("body.acc", 50)
                        .warns("Western European")
                        .labels())
                .extracting(Corpus.Trial::label)
                .containsExactly("gå");
    }

    @ParameterizedTest
    @ValueSource(strings = {"IBM437", "UTF-8", "unmarked"})
    void namesInAZipKeepTheirLetters(String charset) {
        boolean unmarked = charset.equals("unmarked");
        String name = unmarked ? new String("Hüfte.csv".getBytes(UTF_8), ISO_8859_1) : "Hüfte.csv";
        byte[] table = Samples.TABLE.getBytes(UTF_8);
        Read.of(
                        Samples.zip(
                                Map.of(name, table, "Hand.csv", table),
                                unmarked ? ISO_8859_1 : Charset.forName(charset)),
                        "")
                .hasUsual("hüfte.acc", 50);
    }

    @Test
    void gzipMembersAreReadPastPaddingAndTrailingRubbishIsReported() {
        byte[] file = DeviceSamples.joined(
                Samples.gzip(Samples.TABLE.substring(0, 700).getBytes(UTF_8)),
                new byte[100],
                Samples.gzip(Samples.TABLE.substring(700).getBytes(UTF_8)),
                "rubbish".getBytes(UTF_8));
        assertThat(Read.of(file, "").warns("last 7 bytes").values("body.acc.x")).hasSize(60);
    }

    @Test
    void aTableOfAnyWidthIsRefusedAtItsHeader() {
        assertThatThrownBy(() -> Read.of(table("c,".repeat(50_000) + "c", 3, i -> "1,".repeat(50_000) + 1), "rate=50"))
                .hasMessageContaining("more than 4096 columns");
    }
}
