package org.motiondex.mining.ngram;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RunningCountsTest {
    @ParameterizedTest
    @ValueSource(ints = {2, 5, 12, 16})
    void anyWindowHasTheCountsOfAPlainCount(int radix) {
        Random random = new Random(radix);
        NgramShape shape = new NgramShape(2, 3, 1);
        int[] borders = random.ints(40, 10, 897).sorted().toArray();
        RunningCounts running = new RunningCounts(shape, radix, borders);
        for (int transcript = 0; transcript < 2; transcript++) {
            byte[] symbols = new byte[900];
            for (int i = 1; i < symbols.length; i++) {
                symbols[i] = random.nextBoolean() ? symbols[i - 1] : (byte) random.nextInt(-1, radix);
            }
            running.count(symbols);
            for (int from = 0; from < borders.length; from++) {
                int to = random.nextInt(from, borders.length);
                Map<Integer, Integer> plain = new TreeMap<>();
                IntStream.range(borders[from], borders[to])
                        .map(at -> (int) shape.code(symbols, at, radix))
                        .filter(code -> code >= 0)
                        .forEach(code -> plain.merge(100 + code, 1, Integer::sum));
                int[] words = new int[radix * radix];
                int[] counts = new int[words.length];
                assertThat(IntStream.range(0, running.collect(from, to, 100, words, counts, 0))
                                .mapToObj(i -> Map.entry(words[i], counts[i])))
                        .containsExactlyElementsOf(plain.entrySet());
            }
        }
    }
}
