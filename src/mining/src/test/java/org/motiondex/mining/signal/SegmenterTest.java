package org.motiondex.mining.signal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.motiondex.mining.RandomData;
import org.motiondex.mining.math.Vectors;

class SegmenterTest {
    private static final double RATE = 50;

    /** Two minutes of a node at rest, with a shake of 3 Hz in each burst on the given sensors. */
    private static Signal signal(Random random, List<Interval> bursts, String shaken) {
        List<Channel> channels = new ArrayList<>();
        for (String name : List.of("a.acc.x", "a.acc.y", "a.acc.z", "a.gyro.x", "a.gyro.y", "a.gyro.z")) {
            float[] values = Vectors.scale(RandomData.gaussians(random, (int) (120 * RATE)), 0.01f);
            for (Interval burst : name.matches(shaken) ? bursts : List.<Interval>of()) {
                for (int i = (int) (burst.start() * RATE); i < burst.end() * RATE; i++) {
                    values[i] += (float) (2 * Math.sin(2 * Math.PI * 3 * i / RATE));
                }
            }
            channels.add(new Channel(name, name.contains("acc") ? "m/s^2" : "rad/s", RATE, 0, values));
        }
        return Signal.of(channels);
    }

    private static List<Interval> bursts(Random random) {
        List<Interval> bursts = new ArrayList<>();
        for (double start = random.nextDouble(1, 9);
                start < 105;
                start = bursts.get(bursts.size() - 1).end() + random.nextDouble(2, 15)) {
            bursts.add(new Interval(start, start + random.nextDouble(1, 8)));
        }
        return bursts;
    }

    private static List<Interval> segments(Signal signal) {
        return new Segmenter(signal, name -> true).segments(signal.span());
    }

    @Property(seed = "1", tries = 25)
    void eachBurstIsOneSegmentInWhateverPiecesTheyAreAskedFor(@ForAll Random random) {
        List<Interval> bursts = bursts(random);
        Signal signal = signal(random, bursts, ".*");
        List<Interval> found = segments(signal);
        assertThat(found).zipSatisfy(bursts, (segment, burst) -> {
            assertThat(segment.start()).isBetween(burst.start() - 0.5, burst.start());
            assertThat(segment.end()).isBetween(burst.end(), burst.end() + 0.5);
        });
        Segmenter segmenter = new Segmenter(signal, name -> true);
        assertThat(Interval.union(
                        signal.span().pieces(random.nextDouble(5, 50)).stream()
                                .flatMap(piece -> segmenter.segments(piece).stream())
                                .toList(),
                        0))
                .isEqualTo(found);
    }

    @Property(seed = "1", tries = 10)
    void aKnockOnOneSensorIsNoAction(@ForAll Random random) {
        assertThat(segments(signal(random, bursts(random), "a.acc.*"))).isEmpty();
    }

    @Property(seed = "1", tries = 25)
    void noSegmentSpansAGap(@ForAll Random random) {
        Signal signal = signal(random, List.of(new Interval(20, 40)), ".*");
        int from = random.nextInt(1200, 1700);
        int to = from + random.nextInt(8, 100);
        signal.channels().forEach(channel -> Arrays.fill(channel.values(), from, to, Float.NaN));
        assertThat(segments(signal))
                .hasSize(2)
                .allMatch(segment -> segment.overlap(new Interval(from / RATE, to / RATE)) < 1e-9);
    }
}
