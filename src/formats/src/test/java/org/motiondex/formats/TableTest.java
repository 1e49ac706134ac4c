package org.motiondex.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.motiondex.formats.Read.DEGREE;
import static org.motiondex.formats.Read.G;
import static org.motiondex.formats.Read.f;
import static org.motiondex.formats.Read.table;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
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
}
