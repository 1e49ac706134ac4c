package org.motiondex.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.motiondex.formats.Read.DEGREE;
import static org.motiondex.formats.Read.G;
import static org.motiondex.formats.Read.f;
import static org.motiondex.formats.Read.table;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.motiondex.mining.model.Corpus;
import org.motiondex.mining.signal.Interval;

class ContainerTest {
    private static Read usual(Read read) {
        return read.has("body.acc", 50, 0.5 * G, -0.25 * G, G);
    }

    @Test
    void gzipAndZipAreUnpacked() {
        usual(Read.of(Samples.gzip(Samples.TABLE.getBytes(UTF_8)), ""));
        assertThat(usual(Read.of(Samples.gzip(Samples.zip("../a.csv", Samples.TABLE, "notes.txt", "Felt fine.")), ""))
                        .warnings())
                .anyMatch(w -> w.contains("notes.txt"));
    }

    @Test
    void filesAreAlignedByTheirClocks() {
        IntFunction<String> from = second ->
                table("timestamp,acc.x [g]", 50, i -> f("%d,0.5", 1_715_938_200_000L + 1000 * second + 20 * i));
        Read joined = Read.of(List.of(
                Map.entry(from.apply(2).getBytes(UTF_8), "node=wrist"),
                Map.entry(from.apply(0).getBytes(UTF_8), "node=hip")));
        assertThat(joined.channel("wrist.acc.x").start()).isEqualTo(2);
        assertThat(joined.channel("hip.acc.x").start()).isZero();
        assertThat(Read.of(Samples.zip("p1_left.csv", from.apply(0), "p1_right.csv", from.apply(1)), "")
                        .signal()
                        .names())
                .containsExactly("left.acc.x", "right.acc.x");
    }

    @Test
    void axivityBlocksArePackedOrPlain() {
        Read three = Read.of(Samples.cwa(false), "").has("body.acc", 100, 0.5 * G, -0.25 * G, G);
        assertThat(three.values("body.acc.x")).hasSize(600);
        assertThat(three.start().local()).isEqualTo("2024-05-17T09:30");
        Read.of(Samples.cwa(true), "")
                .has("body.acc", 100, 0.5 * G, -0.25 * G, G)
                .has("body.gyro", 100, 125 * DEGREE, 0, -250 * DEGREE);
    }

    @Test
    void aDamagedBlockIsAReportedGap() {
        byte[] file = Samples.cwa(false);
        file[1024 + 2 * 512 + 100]++;
        Read read = Read.of(file, "");
        assertThat(read.channel("body.acc.x").runs()).containsExactly(new int[] {0, 240}, new int[] {360, 600});
        assertThat(read.quality().skippedRows()).isEqualTo(1);
    }

    @Test
    void edfSignalsKeepTheirRatesAndEdfPlusItsGapsAndLabels() {
        Read plain = Read.of(Samples.edf(null, 0, 1), "").has("body.acc", 25, 0.5 * G, -0.25 * G, G);
        assertThat(plain.values("body.ecg")).hasSize(200).containsOnly(107);
        Read plus = Read.of(Samples.edf("gå", 0, 1, 5), "");
        assertThat(plus.covered()).containsExactly(new Interval(0, 2), new Interval(5, 6));
        assertThat(plus.labels()).containsExactly(new Corpus.Trial(new Interval(0.5, 1.5), "gå"));
    }

    @Test
    void matlabVariablesAreNamedByTheFileOrTheCaller() {
        usual(Read.of(Samples.matlab("acc"), ""));
        usual(Read.of(Samples.matlab("d_iner"), "columns=acc.x,acc.y,acc.z&units=acc:g"));
        assertThatThrownBy(() -> Read.of(Samples.matlab("d_iner"), "")).hasMessageContaining("columns parameter");
    }

    @Test
    void aWorkbookKeepsItsDates() {
        assertThat(usual(Read.of(Samples.workbook(), "")).start().local()).isEqualTo("2024-05-17T09:00");
    }

    @Test
    void jsonComesAsRecordsRowsOrColumns() {
        Function<IntFunction<String>, String> array =
                item -> IntStream.range(0, 40).mapToObj(item).collect(Collectors.joining(",", "[", "]"));
        usual(Read.of(array.apply(i -> f("{\"t\": %.2f, \"acc\": {\"x\": 0.5, \"y\": -0.25, \"z\": 1}}", i * 0.02))));
        usual(Read.of(array.apply(i -> "[0.5, -0.25, 1]"), "columns=acc.x,acc.y,acc.z&units=acc:g&rate=50"));
        usual(Read.of(f(
                "{\"sampleRate\": 50, \"ax\": %s, \"ay\": %s, \"az\": %s}",
                array.apply(i -> "0.5"), array.apply(i -> "-0.25"), array.apply(i -> "1"))));
        usual(Read.of(table("", 40, i -> f("{\"time\": %.2f, \"accel\": [0.5, -0.25, 1]}", i * 0.02))));
    }

    @Test
    void serialLogsMayHaveStampsAndNames() {
        usual(Read.of(table("Starting up", 40, i -> f("09:30:00.%03d -> ax:0.5, ay:-0.25, az:1.0", 20 * i))));
        usual(Read.of(
                        table(
                                "",
                                40,
                                i ->
                                        "Acceleration X: 4.903, Y: -2.452, Z: 9.807 m/s^2\nRotation X: 0.1, Y: 0.2, Z: 0.3 rad/s\n"),
                        "rate=50"))
                .has("body.gyro", 50, 0.1, 0.2, 0.3);
        usual(Read.of(table("aX,aY,aZ", 40, i -> "0.5,-0.25,1.0\r"), "rate=50"));
    }
}
