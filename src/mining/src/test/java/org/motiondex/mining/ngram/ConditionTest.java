package org.motiondex.mining.ngram;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.nio.ShortBuffer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.motiondex.mining.RandomData;
import org.motiondex.mining.SeededProperty;
import org.motiondex.mining.signal.Interval;
import org.motiondex.mining.transcript.Primitive;
import org.motiondex.mining.transcript.TranscriptSpec;
import org.motiondex.mining.transcript.Transcripts;
import org.motiondex.mining.transcript.View;
import org.roaringbitmap.RoaringBitmap;

/** Patterns against regular expressions over the same letters. */
class ConditionTest {
    private static final TranscriptSpec SPEC = new TranscriptSpec("a.acc.x", View.MEASURED, 0.2);
    private static final List<Primitive> ALPHABET = List.of(
            new Primitive('a', 0.0, 0, 0, "low, rising"),
            new Primitive('b', 0.0, 0, 0, "high, rising"),
            new Primitive('c', 0.0, 0, 0, "high, steady"),
            new Primitive('d', 0.0, 0, 0, "low, falling"));

    @Provide
    Arbitrary<String> patterns() {
        Arbitrary<String> element = Arbitraries.of("a", "b", "c", "d", "a", "b", "?", "[ad]", "<high>", "<high rising>")
                .flatMap(one -> Arbitraries.of(one, one, one + "+"));
        return element.flatMap(first -> element.flatMap(next -> Arbitraries.of(next, next, next, "*" + next))
                .list()
                .ofMaxSize(3)
                .map(rest -> first + String.join("", rest)));
    }

    private static Pattern regex(String pattern) {
        return Pattern.compile(pattern.replace("<high rising>", "b")
                .replace("<high>", "[bc]")
                .replace("?", "[a-d]")
                .replace("*", "[a-d]*"));
    }

    @SeededProperty
    void matchesCoverEveryShortestMatchOfTheRegexAndNothingOutsideAny(
            @ForAll("patterns") String pattern, @ForAll Random random) {
        byte[] symbols = RandomData.symbols(random, 50, 4);
        Matcher regex = regex(pattern).matcher(Transcripts.spell(symbols));
        BitSet inAny = new BitSet();
        BitSet inShortest = new BitSet();
        for (int from = 0; from < symbols.length; from++) {
            for (int to = from + 1; to <= symbols.length; to++) {
                if (regex.region(from, to).matches()) {
                    inAny.set(from, to);
                    if (!regex.region(from + 1, to).find()
                            && !regex.region(from, to - 1).find()) {
                        inShortest.set(from, to);
                    }
                }
            }
        }
        BitSet found = new BitSet();
        Condition.parse(pattern, SPEC, ALPHABET)
                .find(symbols, 0)
                .forEach(match -> found.set(
                        (int) Math.round(match.start() / SPEC.step()), (int) Math.round(match.end() / SPEC.step())));
        assertThat(found.stream().boxed().toList())
                .containsAll(inShortest.stream().boxed().toList())
                .allMatch(inAny::get);
        // One element that repeats takes its whole run.
        if (pattern.matches("[a-d]\\+?")) {
            assertThat(found).isEqualTo(inAny);
        }
    }

    @SeededProperty
    void theListsNameEveryBlockInWhichTheRegexMatches(@ForAll("patterns") String pattern, @ForAll Random random) {
        List<byte[]> blocks = Stream.generate(() -> RandomData.symbols(random, 12, 4))
                .limit(40)
                .toList();
        List<List<String>> listed = blocks.stream().map(ConditionTest::listed).toList();
        Postings postings = (spec, prefix) -> RoaringBitmap.bitmapOf(IntStream.range(0, blocks.size())
                .filter(b -> listed.get(b).stream().anyMatch(runs -> runs.startsWith(prefix)))
                .toArray());
        RoaringBitmap candidates =
                RunNgrams.candidates(Condition.parse(pattern, SPEC, ALPHABET), List.of(SPEC), postings);
        List<Integer> matching = IntStream.range(0, blocks.size())
                .filter(b ->
                        regex(pattern).matcher(Transcripts.spell(blocks.get(b))).find())
                .boxed()
                .toList();
        assertThat(candidates.stream().boxed().toList()).containsAll(matching);
        if (pattern.matches("([a-d]\\+?)")) {
            assertThat(candidates.getCardinality()).isEqualTo(matching.size());
        }
    }

    private static List<String> listed(byte[] symbols) {
        ShortBuffer codes = ByteBuffer.wrap(
                        RunNgrams.words(new Transcripts(new Interval(0, 1), new byte[][] {symbols}), List.of(SPEC))[0])
                .asShortBuffer();
        return IntStream.range(0, codes.limit())
                .mapToObj(i -> RunNgrams.spell(codes.get(i), RunNgrams.depth(SPEC)))
                .toList();
    }

    @Test
    void aMatchLastsAtMostTenSeconds() {
        Condition condition = Condition.parse("a*b", SPEC, ALPHABET);
        IntFunction<List<Interval>> apart = symbols -> {
            byte[] transcript = new byte[symbols];
            Arrays.fill(transcript, 1, symbols - 1, (byte) 2);
            transcript[symbols - 1] = 1;
            return condition.find(transcript, 0);
        };
        assertThat(apart.apply(99)).hasSize(1);
        assertThat(apart.apply(101)).isEmpty();
    }
}
