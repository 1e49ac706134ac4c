package org.motiondex.mining.signal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import org.motiondex.mining.SeededProperty;

/** Intervals of whole seconds against the sets of those seconds. */
class IntervalTest {
    private static Interval interval(Random random) {
        int start = random.nextInt(50);
        return new Interval(start, start + random.nextInt(1, 12));
    }

    private static List<Interval> intervals(Random random) {
        return Stream.generate(() -> interval(random)).limit(random.nextInt(7)).toList();
    }

    private static BitSet seconds(List<Interval> intervals) {
        BitSet seconds = new BitSet();
        intervals.forEach(each -> seconds.set((int) each.start(), (int) each.end()));
        return seconds;
    }

    private static List<Interval> runs(BitSet seconds) {
        List<Interval> runs = new ArrayList<>();
        for (int from = seconds.nextSetBit(0); from >= 0; from = seconds.nextSetBit(seconds.nextClearBit(from))) {
            runs.add(new Interval(from, seconds.nextClearBit(from)));
        }
        return runs;
    }

    @SeededProperty
    void unionIntersectionAndDifferenceAreThoseOfTheSets(@ForAll Random random) {
        List<Interval> some = intervals(random);
        List<Interval> others = intervals(random);
        assertThat(Interval.union(some, 0)).isEqualTo(runs(seconds(some)));
        BitSet both = seconds(some);
        both.and(seconds(others));
        assertThat(Interval.intersection(Interval.union(some, 0), Interval.union(others, 0)))
                .isEqualTo(runs(both));
        Interval whole = new Interval(10, 40);
        BitSet left = seconds(List.of(whole));
        left.andNot(seconds(some));
        assertThat(whole.without(some)).isEqualTo(runs(left));
    }

    @SeededProperty
    void intersectionOverUnionCountsSeconds(@ForAll Random random) {
        Interval one = interval(random);
        Interval other = interval(random);
        BitSet both = seconds(List.of(one));
        both.and(seconds(List.of(other)));
        assertThat(one.intersectionOverUnion(other))
                .isEqualTo((double) both.cardinality()
                        / seconds(List.of(one, other)).cardinality());
    }

    @SeededProperty
    void suppressionGrantsNoSecondTwiceAndRefusesOnlyWhatOverlapsMuch(@ForAll Random random) {
        NonMaxSuppression suppression = new NonMaxSuppression();
        List<Interval> granted = new ArrayList<>();
        for (int i = 0; i < 12; i++) {
            Interval wanted = interval(random);
            boolean taken = granted.stream()
                    .anyMatch(other -> other.overlap(wanted) > 0.3 * Math.min(other.length(), wanted.length()));
            Optional<Interval> left = suppression.claim(wanted);
            assertThat(left.map(List::of)).isEqualTo(taken ? Optional.empty() : Optional.of(wanted.without(granted)));
            left.ifPresent(granted::add);
        }
    }
}
