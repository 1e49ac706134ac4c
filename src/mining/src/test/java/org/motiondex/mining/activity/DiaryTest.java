package org.motiondex.mining.activity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.motiondex.mining.signal.Channel;
import org.motiondex.mining.signal.Interval;
import org.motiondex.mining.signal.Signal;

class DiaryTest {
    private static final ZonedDateTime BASE = ZonedDateTime.parse("2024-10-26T21:00:00+02:00[Europe/Oslo]");

    /** A node at 2 Hz that sways, but for the given time, in which it lies still with some noise. */
    private static Signal worn(double seconds, Interval still, double noise) {
        Random random = new Random(1);
        return Signal.of(IntStream.range(0, 3)
                .mapToObj(a -> {
                    float[] values = new float[(int) (2 * seconds)];
                    for (int i = 0; i < values.length; i++) {
                        values[i] = (float) ((a == 2 ? 9.80665 : 0)
                                + (still.contains(i / 2.0) ? noise * random.nextGaussian() : Math.sin(i + a)));
                    }
                    return new Channel("hip.acc." + "xyz".charAt(a), "m/s^2", 2, 0, values);
                })
                .toList());
    }

    @Test
    void anHourOfStillnessIsNotWornToTheMinute() {
        ActivitySummary summary = ActivitySummary.open(ActivitySummary.of(worn(4 * 3600, new Interval(1010, 8030), 0.1))
                .seal());
        assertThat(summary.noneWorn()).containsExactly(new Interval(1020, 7980));
        assertThat(summary.worn()).containsExactly(new Interval(0, 1020), new Interval(7980, 4 * 3600));
        assertThat(ActivityBand.of(summary, Map.of("sit", List.of(new Interval(0, 600))), new Interval(0, 8400), 14))
                .extracting(piece ->
                        piece.state().kind() + " " + Math.round(piece.interval().end()))
                .containsExactly("MATCH 600", "STILL 1200", "NOT_WORN 7800", "STILL 8400");
        assertThat(ActivitySummary.of(worn(4 * 3600, new Interval(1000, 4300), 0.1))
                        .noneWorn())
                .isEmpty();
        assertThat(ActivitySummary.of(worn(4 * 3600, new Interval(1010, 8030), 0.16))
                        .noneWorn())
                .isEmpty();
    }

    @Test
    void enmoIsTheMeanOfTheNormAboveGravity() {
        Signal signal = worn(60, new Interval(0, 0), 0);
        double expected = IntStream.range(0, 120)
                .mapToDouble(i -> Math.max(
                        0,
                        Math.sqrt(signal.channels().stream()
                                                .mapToDouble(c -> Math.pow(c.values()[i], 2))
                                                .sum())
                                        / 9.80665
                                - 1))
                .average()
                .orElseThrow();
        assertThat((double) ActivitySummary.of(signal).enmo()[0]).isPositive().isCloseTo(expected, within(1e-6));
    }

    /** Overlapping recordings in the night that summer time ends, against a count of each second. */
    @ParameterizedTest
    @EnumSource(Diary.Length.class)
    void eachSecondCountsOnceInItsLocalPeriod(Diary.Length length) {
        Random random = new Random(3);
        List<Diary.Source> sources = new ArrayList<>();
        Set<Integer> recorded = new HashSet<>();
        Set<Integer> worn = new HashSet<>();
        List<Integer> matched = new ArrayList<>();
        for (int number = 0; number < 6; number++) {
            int start = random.nextInt(25_000);
            int seconds = 3000 + random.nextInt(9000);
            Interval off = new Interval(500, 500 + random.nextInt(2000));
            List<Integer> middles =
                    random.ints(20, 2, seconds - 2).distinct().boxed().toList();
            middles.stream()
                    .filter(t -> !off.contains(t) && !worn.contains(start + t))
                    .forEach(t -> matched.add(start + t));
            IntStream.range(0, seconds).forEach(t -> recorded.add(start + t));
            IntStream.range(0, seconds).filter(t -> !off.contains(t)).forEach(t -> worn.add(start + t));
            sources.add(new Diary.Source(
                    number,
                    new LocalClock(BASE.plusSeconds(start), true),
                    new ActivitySummary(
                            List.of(new Interval(0, seconds)),
                            new float[0],
                            new TreeMap<>(Map.of("hip", List.of(off))),
                            List.of(),
                            0),
                    Map.of(
                            "hop",
                            middles.stream().map(t -> new Interval(t, t + 1)).toList())));
        }
        List<Period> periods = Diary.of(sources, length, true);
        for (Period period : periods) {
            ZonedDateTime from = period.start().start();
            ZonedDateTime to = length == Diary.Length.DAY
                    ? from.plusDays(1)
                    : from.plusMinutes(length == Diary.Length.HOUR ? 60 : 15);
            Interval time = new Interval(
                    from.toEpochSecond() - BASE.toEpochSecond(), to.toEpochSecond() - BASE.toEpochSecond());
            assertThat(List.of(Math.round(period.recordedSeconds()), Math.round(period.wornSeconds()), (long)
                            period.of("hop").count()))
                    .as(from.toString())
                    .isEqualTo(Stream.of(recorded, worn, matched)
                            .map(all ->
                                    all.stream().filter(t -> time.contains(t)).count())
                            .toList());
        }
        assertThat(periods.stream().mapToDouble(Period::recordedSeconds).sum())
                .isCloseTo(recorded.size(), within(0.01));
        assertThat(Diary.of(sources, length, false).stream()
                        .mapToDouble(Period::recordedSeconds)
                        .sum())
                .isGreaterThan(recorded.size() + 1000);
    }
}
