package org.motiondex.mining.ngram;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SlidingCountsTest {
    @Test
    void everyWindowHasTheCountsOfAPlainLoopWhateverCameBefore() {
        Random random = new Random(1);
        SlidingCounts sliding = new SlidingCounts(4, 3);
        for (int round = 0; round < 100; round++) {
            byte[] symbols = new byte[random.nextInt(60)];
            IntStream.range(0, symbols.length).forEach(i -> symbols[i] = (byte) (random.nextInt(5) - 1));
            for (int window = 0; window < 30; window++) {
                int from = random.nextInt(symbols.length + 1);
                int to = from + random.nextInt(symbols.length - from + 1);
                sliding.moveTo(symbols, from, to);
                int[] expected = new int[16];
                for (int i = from; i + 3 < to; i++) {
                    if (symbols[i] >= 0 && symbols[i + 3] >= 0) {
                        expected[4 * symbols[i] + symbols[i + 3]]++;
                    }
                }
                int[] pairs = new int[16];
                sliding.copyPairs(pairs, 0);
                assertThat(pairs).isEqualTo(expected);
                int quarter = random.nextInt(4);
                assertThat(sliding.primitives(quarter, quarter + 1, 2))
                        .isEqualTo(IntStream.range(
                                        from + (to - from) * quarter / 4, from + (to - from) * (quarter + 1) / 4)
                                .filter(i -> symbols[i] == 2)
                                .count());
            }
        }
    }
}
