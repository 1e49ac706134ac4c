package org.motiondex.formats;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.motiondex.formats.Read.DEGREE;
import static org.motiondex.formats.Read.G;
import static org.motiondex.formats.Read.f;
import static org.motiondex.formats.Read.table;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.motiondex.mining.model.Corpus;
import org.motiondex.mining.signal.Interval;

class TableTest {
    private static final String HEAD = "time [s],waist.acc.x [g],waist.acc.y [g],waist.acc.z [g]";
    private static final String PLAIN = table(HEAD, 50, i -> f("%.2f,%.3f,-0.250,1.000", i * 0.02, 0.5 + i / 1000.0));

    @Test
    void theDataSetsFormIsReadInStandardUnits() {
        Read read = Read.of(PLAIN).has("waist.acc", 50, 0.5 * G, -0.25 * G, G);
        assertThat(read.signal().span()).isEqualTo(new Interval(0, 1));
        assertThat(read.warnings()).isEmpty();
    }

    @Test
    void aTableWithoutAHeaderTakesColumnsUnitsAndRate() {
        String rows = table("", 20, i -> i + " 1000 0 -500 90");
        Read read = Read.of(rows, "columns=-,acc.x,acc.y,acc.z,gyro.z&units=acc:mg,gyro:deg/s&rate=25&node=Left Wrist")
                .has("left-wrist.acc", 25, G, 0, -G / 2);
        assertThat(read.values("left-wrist.gyro.z")).hasSize(20).containsOnly(90 * DEGREE);
        assertThatThrownBy(() -> Read.of(rows)).hasMessageContainingAll("line 1", "columns parameter");
        assertThatThrownBy(() -> Read.of(rows, "columns=acc.x,acc.y")).hasMessageContainingAll("5 columns", "names 2");
    }

    @Test
    void channelsHaveTheirOwnRatesAndGaps() {
        Read read = Read.of(table(
                "time [s],a.acc.x [m/s^2],a.rssi",
                400,
                i -> f("%.2f,%s,%s", i * 0.01, i / 100 == 1 ? "" : i + 1, i % 25 == 0 ? -i : "")));
        assertThat(read.channel("a.rssi").rateHz()).isEqualTo(4);
        assertThat(read.values("a.rssi")).hasSize(16).startsWith(0, -25);
        assertThat(read.channel("a.acc.x").runs()).containsExactly(new int[] {0, 100}, new int[] {200, 400});
        assertThat(read.values("a.acc.x")[200]).isEqualTo(201);
    }

    @Test
    void aFaultIsNamedByLineAndColumn() {
        assertThatThrownBy(() -> Read.of(PLAIN.replace("0.502", "x")))
                .hasMessageContainingAll("line 4, column 2", "\"x\" is not a number");
        assertThatThrownBy(() -> Read.of(PLAIN.replace("0.500", "x"))).hasMessageContaining("line 2, column 2");
        assertThatThrownBy(() -> Read.of(PLAIN.replace("[g]", "[furlongs]")))
                .hasMessageContainingAll("furlongs", "units parameter");
        assertThatThrownBy(() -> Read.of("")).hasMessageContaining("empty");
    }

    @Test
    void aFileLargerThanTheScratchHeapKeepsEveryValue() {
        Read read = Read.of(table("time [ms],a.emg", 1_500_000, i -> i + "," + i % 1000));
        float[] values = read.values("a.emg");
        assertThat(values).hasSize(1_500_000);
        assertThat(IntStream.range(0, values.length)
                        .filter(i -> values[i] != i % 1000)
                        .count())
                .isZero();
    }

    static Stream<String> spellings() {
        String semicolons = PLAIN.replace(',', ';');
        return Stream.of(
                semicolons,
                PLAIN.replace(',', '\t'),
                PLAIN.replace(",", "   "),
                semicolons.replaceAll("(\\d)\\.(\\d)", "$1,$2"),
                PLAIN.replace("\n", "\r"),
                PLAIN.replace("\n", ",\r\n\r\n"),
                "\uFEFFMorning walk\n# by p1\n\n" + PLAIN,
                PLAIN.replace("0.50,", HEAD + "\n0.50,"),
                PLAIN.toUpperCase(Locale.ROOT),
                PLAIN.replace(HEAD, "Time,Waist Accel X,Waist Accel Y,Waist Accel Z\ns,g,g,g"),
                table(",waist_az_g,waist_ay_g,waist_ax_g,t", 50, i -> f("%d,1,-0.25,0.5,%.2f", i, i * 0.02)));
    }

    @ParameterizedTest
    @MethodSource("spellings")
    void aTableIsTheSameHoweverItIsSaved(String text) {
        for (Charset charset : List.of(UTF_8, UTF_16, UTF_16LE)) {
            assertThat(Read.of(text.getBytes(charset), "")
                            .has("waist.acc", 50, 0.5 * G, -0.25 * G, G)
                            .values("waist.acc.z"))
                    .hasSize(50)
                    .containsOnly(G);
        }
    }

    @Test
    void aDecimalCommaMayComeLateAndTextInACodePage() {
        Read read = Read.of(
                table("Zeit [ms];Gyro X [°/s];Label", 2000, i -> 10 * i + (i < 1500 ? ";90;gå" : ";22,5;løp"))
                        .getBytes(Charset.forName("windows-1252")),
                "");
        assertThat(read.values("body.gyro.x")).startsWith(90 * DEGREE).endsWith(22.5f * DEGREE);
        assertThat(read.labels())
                .containsExactly(
                        new Corpus.Trial(new Interval(0, 15), "gå"), new Corpus.Trial(new Interval(15, 20), "løp"));
    }

    @Test
    void longTablesBecomeChannels() {
        Read.of(table(
                        "time [s],node,ax [g],ay [g],az [g]",
                        100,
                        i -> f("%.2f,%s", i / 2 * 0.02, i % 2 == 0 ? "hip,0,0,1" : "wrist,1,0,0")))
                .has("hip.acc", 50, 0, 0, G)
                .has("wrist.acc", 50, G, 0, 0);
        Read.of(
                        table(
                                "time [s],sensor,x,y,z",
                                100,
                                i -> f(
                                        "%.2f,%s",
                                        i / 2 * 0.02, i % 2 == 0 ? "accelerometer,0,0,1" : "gyroscope,1,2,3")),
                        "units=acc:g,gyro:rad/s")
                .has("body.acc", 50, 0, 0, G)
                .has("body.gyro", 50, 1, 2, 3);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "GyX [rad/s],GyY [rad/s],GyZ [rad/s]",
                "gyroRotationX(rad/s),gyroRotationY(rad/s),gyroRotationZ(rad/s)",
                "AsX(rad/s),AsY(rad/s),AsZ(rad/s)"
            })
    void aGyroscopeIsKnownByAnAbbreviationOrByItsUnit(String titles) {
        Read.of(Read.table("time [ms]," + titles, 30, i -> 20 * i + ",1.5,2.5,3.5"))
                .has("body.gyro", 50, 1.5, 2.5, 3.5);
    }

    @Test
    void rowsMayEndInASemicolonOrStartWithANumberThatHasNoTitle() {
        Read.of(
                        Read.table("", 30, i -> 20 * i + ",1.5,2.5,9.5;"),
                        "columns=time,acc.x,acc.y,acc.z&units=time:ms,acc:m/s^2")
                .has("body.acc", 50, 1.5, 2.5, 9.5);
        Read.of(Read.table("\"time\" \"ax\" \"ay\" \"az\"", 30, i -> "\"" + (i + 1) + "\" " + 20 * i + " 1.5 2.5 9.5"))
                .has("body.acc", 50, 1.5, 2.5, 9.5);
    }

    @Test
    void theSensorColumnOfALongTableMayCarryTheUnit() {
        Read.of(Read.table(
                        "time_ms,sensor,x,y,z",
                        60,
                        i -> i / 2 * 20 + (i % 2 == 0 ? ",accel_g" : ",gyro_dps") + ",0,0,1"))
                .has("body.acc", 50, 0, 0, Read.G)
                .has("body.gyro", 50, 0, 0, Read.DEGREE);
    }
}
