package org.motiondex.mining.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import org.motiondex.mining.SeededProperty;
import org.motiondex.mining.model.Occurrence;
import org.motiondex.mining.signal.Interval;

class ActionSegmentTest {
    private static List<Interval> apart(Random random, double mostPause) {
        List<Interval> intervals = new ArrayList<>();
        for (double start = random.nextDouble(3);
                start < 60;
                start = intervals.get(intervals.size() - 1).end() + random.nextDouble(0.1, mostPause)) {
            intervals.add(new Interval(start, start + random.nextDouble(0.7, 9)));
        }
        return intervals;
    }

    @SeededProperty
    void segmentsCoverAllActionInOrderAndTakeTheLabelsThatLieOnIt(@ForAll Random random) {
        List<Interval> actions = apart(random, 4);
        List<Occurrence> occurrences = apart(random, 8).stream()
                .map(place -> new Occurrence("at " + place.start(), place, 1, true))
                .toList();
        List<ActionSegment> segments = ActionSegment.timeline(actions, occurrences);
        assertThat(Interval.union(segments.stream().map(ActionSegment::interval).toList(), 0))
                .isEqualTo(actions);
        assertThat(IntStream.range(1, segments.size()))
                .allMatch(s -> segments.get(s - 1).interval().end()
                        <= segments.get(s).interval().start());
        for (Occurrence occurrence : occurrences) {
            for (Interval part : Interval.intersection(actions, List.of(occurrence.interval()))) {
                if (part.length() >= 1) {
                    assertThat(segments)
                            .anyMatch(segment -> occurrence.label().equals(segment.label())
                                    && segment.interval().overlap(part) == part.length());
                }
            }
        }
    }
}
