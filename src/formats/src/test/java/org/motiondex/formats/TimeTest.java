package org.motiondex.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.motiondex.formats.Read.f;
import static org.motiondex.formats.Read.table;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.motiondex.formats.reading.Quality;
import org.motiondex.mining.signal.Interval;

class TimeTest {
    private static final String X = "body.acc.x";

    /** Each row's value is its number, from 1. */
    private static Read stamped(String title, int rows, IntFunction<Object> stamp, String parameters) {
        return Read.of(
                table(
                        title + ",acc.x [m/s^2]",
                        rows,
                        i -> stamp.apply(i) == null ? null : stamp.apply(i) + "," + (i + 1)),
                parameters);
    }

    private static void isWhole(Read read, int rows, double rate) {
        assertThat(read.channel(X).rateHz()).isCloseTo(rate, withinPercentage(1));
        assertThat(read.values(X)).hasSize(rows);
        assertThat(IntStream.range(0, rows)).allMatch(i -> read.values(X)[i] == i + 1);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 3, 6, 9})
    void unixTimeComesInAnyUnit(int digits) {
        Read read = stamped(
                "timestamp",
                100,
                i -> BigDecimal.valueOf(171_593_820_000L + 2 * i, 2)
                        .movePointRight(digits)
                        .toPlainString(),
                "");
        isWhole(read, 100, 50);
        assertThat(read.start().instant()).isEqualTo("2024-05-17T09:30:00Z");
        assertThat(read.start().zone()).isNull();
    }

    @Test
    void datesKeepTheirOffsetOrAnUnknownZone() {
        assertThat(stamped("time", 40, i -> f("2024-05-17T09:30:00.%09d+02:00", 20_000_000 * i), "")
                        .start()
                        .instant())
                .isEqualTo("2024-05-17T07:30:00Z");
        IntFunction<Object> local = i -> f("17.05.2024 09:30:00.%02d", 2 * i);
        assertThat(stamped("time", 40, local, "").start().instant()).isNull();
        assertThat(stamped("time", 40, local, "zone=Europe/Oslo").start().instant())
                .isEqualTo("2024-05-17T07:30:00Z");
    }

    @Test
    void anAmbiguousDateIsAskedAbout() {
        IntFunction<Object> date = i -> f("01/02/2024 09:30:00.%02d", 2 * i);
        assertThatThrownBy(() -> stamped("time", 40, date, "")).hasMessageContainingAll("ambiguous", "dateOrder");
        assertThat(stamped("time", 40, date, "dateOrder=dmy").start().local()).isEqualTo("2024-02-01T09:30");
    }

    @ParameterizedTest
    @ValueSource(strings = {"2024-03-31T00:59:50Z", "2024-10-27T00:59:50Z"})
    void timeRunsOnAcrossAChangeOfSummerTime(String start) {
        for (String parameters : List.of("", "zone=Europe/Oslo")) {
            isWhole(
                    stamped(
                            "time",
                            200,
                            i -> DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(
                                    Instant.parse(start).plusMillis(100L * i).atZone(ZoneId.of("Europe/Oslo"))),
                            parameters),
                    200,
                    10);
        }
    }

    @Test
    void countersWrapAndLostPacketsAreGaps() {
        isWhole(stamped("PacketCounter", 700, i -> (200 + i) % 256, "rate=50"), 700, 50);
        assertThat(stamped("counter", 100, i -> i / 5 == 7 ? null : (65_500 + i) % 65_536, "rate=50")
                        .channel(X)
                        .runs())
                .containsExactly(new int[] {0, 35}, new int[] {40, 100});
    }

    @Test
    void oneZeroStampIsNoWrap() {
        isWhole(stamped("time [ms]", 100, i -> i == 50 ? 0 : 60_000 + 20 * i, ""), 100, 50);
    }

    @Test
    void rowsAreSortedAndRepeatsDropped() {
        List<Integer> order = new ArrayList<>(IntStream.range(0, 100).boxed().toList());
        Collections.swap(order, 30, 31);
        order.add(60, 59);
        Read read = Read.of(table("time [ms],acc.x [m/s^2]", 101, i -> 20 * order.get(i) + "," + (order.get(i) + 1)));
        isWhole(read, 100, 50);
        assertThat(List.of(read.quality().reorderedRows(), read.quality().repeatedRows()))
                .containsExactly(1L, 1L);
    }

    @Test
    void coarseStampsJitterAndBurstsLieOnAnEvenGrid() {
        isWhole(stamped("time [s]", 1000, i -> i / 50, ""), 1000, 50);
        isWhole(stamped("time [ms]", 500, i -> 20 * i + i * 7 % 9, ""), 500, 50);
        isWhole(stamped("time [ms]", 500, i -> 100 * (i / 5) + i % 5, ""), 500, 50);
    }

    @Test
    void aGapOfDaysAndARunOfZerosAreGaps() {
        assertThat(stamped("time [s]", 100, i -> f("%.2f", i * 0.02 + i / 50 * 3 * 86_400), "")
                        .covered())
                .containsExactly(new Interval(0, 1), new Interval(259_201, 259_202));
        Read zeros = Read.of(table("ax,ay,az", 100, i -> i / 10 == 4 ? "0,0,0" : "0,0.1,1"), "rate=50");
        assertThat(zeros.channel(X).runs()).containsExactly(new int[] {0, 40}, new int[] {50, 100});
        assertThat(zeros.warnings()).anyMatch(w -> w.contains("inferred to be g"));
    }

    @Test
    void theQualityReportShowsClippingFlatnessAndRates() {
        Quality quality = Read.of(table(
                        "# Sample rate: 60\ntime [s],acc.x [g],acc.y [g]",
                        100,
                        i -> f("%.2f,%.3f,0.5", i * 0.02, Math.min(2, 3 * Math.sin(i / 16.0)))))
                .quality();
        assertThat(quality.channels().get(0).clippedSamples()).isEqualTo(27);
        assertThat(quality.channels().get(1))
                .isEqualTo(new Quality.ChannelQuality("body.acc.y", 60.0, 50.0, 100, 0, 0, 0, true, false));
    }

    @Test
    void whatTheCallerGivesWins() {
        Read.of(Samples.TABLE, "rate=100&units=acc:m/s^2&node=hip").has("hip.acc", 100, 0.5, -0.25, 1);
    }

    @Test
    void anUptimeThatLooksLikeUnixTimeIsNot() {
        Read read = stamped("timestamp", 100, i -> 1_295_405_261_000_000L + 20_000_000L * i, "");
        isWhole(read, 100, 50);
        assertThat(read.start().local()).isNull();
        assertThat(read.warnings()).anyMatch(warning -> warning.contains("read as ns"));
    }

    @Test
    void aClockMayKeepItsFractionsInAnotherColumnOrHaveNoSeparators() {
        for (Read read : List.of(
                stamped(
                        "time,ms",
                        150,
                        i -> f("2024-05-17 09:%02d:%02d,%d", 29 + (58 + i / 50) / 60, (58 + i / 50) % 60, i % 50 * 20),
                        ""),
                stamped(
                        "time",
                        150,
                        i -> f("2024051709%02d%02d%03d", 29 + (58 + i / 50) / 60, (58 + i / 50) % 60, i % 50 * 20),
                        ""))) {
            isWhole(read, 150, 50);
            assertThat(read.start().local()).isEqualTo("2024-05-17T09:29:58");
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {45_429, 739_389})
    void daysAreCountedAsASpreadsheetOrMatlabDoes(int day) {
        Read read = stamped("time", 100, i -> f("%.10f", day + 0.5 + i / 50.0 / 86_400), "");
        isWhole(read, 100, 50);
        assertThat(read.start().iso()).isEqualTo("2024-05-17T12:00:00");
    }

    @Test
    void twelveHourClocksAndDurationsRunOn() {
        isWhole(stamped("time", 100, i -> f(i < 50 ? "12:59:59.%02d" : "01:00:00.%02d", i % 50 * 2), ""), 100, 50);
        isWhole(
                stamped("time", 100, i -> f(i < 50 ? "0 days 23:59:59.%02d" : "1 days 00:00:00.%02d", i % 50 * 2), ""),
                100,
                50);
    }
}
