package org.motiondex.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.motiondex.formats.Read.f;
import static org.motiondex.formats.Read.table;

import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.motiondex.formats.input.Limits;
import org.motiondex.formats.input.UnreadableException;

class RefusalTest {
    private static void isTooLarge(byte[] file, String cause) {
        assertThatThrownBy(() -> Read.of(file, "rate=50"))
                .isInstanceOfSatisfying(
                        UnreadableException.class,
                        e -> assertThat(e.isTooLarge()).isTrue())
                .hasMessageContaining(cause);
    }

    @Test
    void aRefusalNamesCauseAndCure() {
        assertThatThrownBy(() -> Read.of(Samples.TABLE.replace("0.502", "1.012.598.156")))
                .hasMessageContainingAll("line 4", "spreadsheet", "original file");
        assertThatThrownBy(() -> Read.of(
                        table("Date,Time,Axis1,Axis2,Axis3,Steps", 30, i -> f("5/17/2024,09:%02d:00,325,85,176,2", i))))
                .hasMessageContainingAll("line 2", "counts", "raw CSV");
        byte[] noise = new byte[4000];
        new Random(1).nextBytes(noise);
        assertThatThrownBy(() -> Read.of(noise, "")).hasMessageContainingAll("unknown binary format", "CSV");
        assertThatThrownBy(() -> Read.of(table("ax,ay,az", 30, i -> "0,0,1"))).hasMessageContaining("rate parameter");
    }

    @Test
    void eachLimitIsEnforced() {
        isTooLarge("1".repeat(Limits.LINE_BYTES + 1).getBytes(UTF_8), "longer than 1 MiB");
        isTooLarge(Samples.gzip(new byte[120 << 20]), "unpacks to more");
        isTooLarge(("[".repeat(40) + "1" + "]".repeat(40)).getBytes(UTF_8), "nested deeper");
        isTooLarge(
                Samples.zip(IntStream.range(0, 2 * Limits.MEMBERS + 2)
                        .mapToObj(i -> "m" + i)
                        .toArray(String[]::new)),
                "members");
        isTooLarge(
                Stream.iterate(Samples.TABLE.getBytes(UTF_8), Samples::gzip)
                        .skip(6)
                        .findFirst()
                        .orElseThrow(),
                "packed more than");
        isTooLarge(
                table(
                                IntStream.rangeClosed(0, Limits.CHANNELS)
                                        .mapToObj(c -> "n" + c + ".emg")
                                        .collect(Collectors.joining(",")),
                                3,
                                i -> "1,".repeat(Limits.CHANNELS) + 1)
                        .getBytes(UTF_8),
                "channels");
    }

    @Test
    void aCutLastRowIsSkippedAndReported() {
        Read read = Read.of(Samples.TABLE.substring(0, Samples.TABLE.length() - 3));
        assertThat(read.values("body.acc.z")).hasSize(59);
        assertThat(read.warnings()).anyMatch(w -> w.contains("line 61"));
    }

    @Test
    void aDamagedFileIsRefusedCleanlyOrRead() {
        Random random = new Random(Long.getLong("damage.seed", 1));
        int refused = 0;
        int reported = 0;
        for (byte[] file : Samples.all()) {
            for (int round = 0; round < Integer.getInteger("damage.rounds", 60); round++) {
                try {
                    Read read = Read.of(Samples.damaged(file, random), "");
                    assertThat(read.covered()).isNotEmpty();
                    reported += read.quality().skippedRows() > 0 ? 1 : 0;
                } catch (UnreadableException e) {
                    assertThat(e.getMessage()).endsWith(".").doesNotContain("Exception");
                    refused++;
                }
            }
        }
        assertThat(List.of(refused, reported)).allMatch(count -> count > 50);
    }
}
