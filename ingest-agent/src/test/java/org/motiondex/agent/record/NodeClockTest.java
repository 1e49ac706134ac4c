package org.motiondex.agent.record;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NodeClockTest {
    /** Sample numbers at 50 Hz, with the counter that each carries and when it arrives. */
    private static NodeClock clock(int[] samples, IntToLongFunction counter, IntToDoubleFunction arrival, double rate) {
        return NodeClock.of(
                Arrays.stream(samples).mapToLong(counter).toArray(),
                Arrays.stream(samples).mapToDouble(arrival).toArray(),
                rate,
                Double.NaN);
    }

    private static int[] without(int from, int to) {
        return IntStream.range(0, 2000).filter(i -> i < from || i >= to).toArray();
    }

    @Test
    void theRateIsMeasuredThroughBurstsAndAGivenOneWins() {
        int[] all = without(0, 0);
        assertThat(clock(all, i -> -1, i -> i / 12 * 0.24, Double.NaN).rate()).isCloseTo(50, within(0.1));
        assertThat(clock(all, i -> -1, i -> i / 50.0, 51.2).rate()).isEqualTo(51.2);
        assertThat(clock(all, i -> -1, i -> i / 5000.0, Double.NaN).rate()).isNaN();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 5, 40, 250, 256, 700})
    void lostPacketsLeaveTheirPlacesEmptyHoweverOftenTheCounterWraps(int lost) {
        int[] samples = without(600, 600 + lost);
        NodeClock clock = clock(samples, i -> (i + 100) % 256, i -> i / 50.0, Double.NaN);
        assertThat(clock.slots()).isEqualTo(samples);
        assertThat(clock.rate()).isCloseTo(50, within(0.01));
    }

    @Test
    void aDelayIsNoGapButASilenceIs() {
        assertThat(clock(without(0, 0), i -> -1, i -> Math.max(i, i > 500 ? 800 : 0) / 50.0, 50)
                        .slots())
                .isEqualTo(without(0, 0));
        assertThat(clock(without(500, 800), i -> -1, i -> i / 50.0, 50).slots()).isEqualTo(without(500, 800));
    }

    @Test
    void aGarbledCounterIsLeftOutAndARestartIsAGap() {
        int[] expected = without(0, 0);
        expected[0] = -1;
        Arrays.setAll(expected, i -> i == 0 || i == 900 ? -1 : i - 1);
        assertThat(clock(without(0, 0), i -> i == 0 || i == 900 ? 7 : 5000 + i, i -> i / 50.0, 50)
                        .slots())
                .isEqualTo(expected);
        assertThat(clock(without(500, 800), i -> i < 500 ? 5000 + i : i - 800, i -> i / 50.0, 50)
                        .slots())
                .isEqualTo(without(500, 800));
    }
}
