package org.motiondex.server.benchmark;

import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.motiondex.mining.model.Hit;
import org.motiondex.mining.signal.Interval;
import org.motiondex.mining.signal.Moments;
import org.motiondex.mining.signal.Signal;

/**
 * Any number of recordings whose truth is known: a data set's test recordings once, and then remixes of them. The first
 * remixes each hold one copy of a rare movement, which is simulated.
 */
final class RemixedArchive {
    // The sizes of the test, which are rules of thumb. All five copies of a movement fit in a top ten.
    static final int RARE_MOVEMENTS = 4;
    static final int COPIES = 5;
    static final double QUERY_SECONDS = 4;

    private static final int QUERIES = 100;

    private final DataSet set;
    private final List<DataSet.Item> originals;

    RemixedArchive(DataSet set) {
        this.set = set;
        originals = set.items().stream()
                .filter(item -> !item.train() && !item.trials().isEmpty())
                .toList();
    }

    List<DataSet.Item> originals() {
        return originals;
    }

    /** The middles of trials by people who are not in the archive. */
    List<DataSet.Trial> queries() {
        List<DataSet.Trial> lasting = set.trials(true).stream()
                .filter(t -> t.signal().span().length() >= QUERY_SECONDS)
                .toList();
        return IntStream.range(0, QUERIES)
                .mapToObj(q -> lasting.get(q * lasting.size() / QUERIES))
                .map(t -> new DataSet.Trial(
                        t.signal().read(middleOf(t.signal().span())).fromZero(), t.subject(), t.label()))
                .toList();
    }

    private static Interval middleOf(Interval interval) {
        return new Interval(interval.middle(), interval.middle()).widened(QUERY_SECONDS / 2);
    }

    private static Random random(int number) {
        return new Random(new SplittableRandom(number).nextLong());
    }

    private DataSet.Item original(int number) {
        return originals.get(number % originals.size());
    }

    private Remix.Warp warp(int number) {
        return number < originals.size() ? Remix.Warp.NONE : Remix.Warp.of(random(number));
    }

    Signal recording(int number) {
        int planted = number - originals.size();
        Signal signal = original(number).signal();
        return planted < 0
                ? signal
                : Remix.of(
                        planted < RARE_MOVEMENTS * COPIES ? withRare(original(number), planted / COPIES) : signal,
                        random(number));
    }

    /** Whether the data set gives a time of a recording this label. */
    boolean shows(int number, double time, String label) {
        return original(number).trials().stream()
                .anyMatch(trial -> trial.label().equals(label)
                        && trial.interval().contains(warp(number).original(time)));
    }

    /** Where a copy of a rare movement lies. */
    Hit copy(int movement, int copy) {
        int number = originals.size() + movement * COPIES + copy;
        Interval place = rarePlace(original(number));
        return new Hit(
                number,
                new Interval(warp(number).remixed(place.start()), warp(number).remixed(place.end())),
                1);
    }

    /** How many copies of a rare movement some hits show. */
    long copiesAmong(int movement, List<Hit> hits) {
        return IntStream.range(0, COPIES)
                .mapToObj(copy -> copy(movement, copy))
                .filter(own -> hits.stream()
                        .anyMatch(hit -> hit.recording() == own.recording()
                                && own.interval().contains(hit.interval().middle())))
                .count();
    }

    /** A rare movement by somebody who is not in the archive. */
    Signal rareQuery(int movement) {
        DataSet.Item item = set.items().stream()
                .filter(other -> other.train() && !other.trials().isEmpty())
                .findFirst()
                .orElseThrow();
        return withRare(item, movement).read(rarePlace(item)).fromZero();
    }

    private static Interval rarePlace(DataSet.Item item) {
        return middleOf(item.trials().get(0).interval());
    }

    /**
     * Replaces a few seconds of a recording by a rare movement. On each channel that is a sine wave which swells and
     * fades, about as large as the channel's usual movement.
     */
    private static Signal withRare(DataSet.Item item, int movement) {
        Interval place = rarePlace(item);
        Random random = random(-1 - movement);
        return item.signal().map(channel -> {
            float[] values = channel.values().clone();
            int from = (int) channel.track().indexAt(place.start());
            int to = (int) channel.track().indexAt(place.end());
            double level = Moments.of(values, from, to).mean();
            double size = Math.sqrt(Moments.of(channel.values()).variance()
                            - Moments.of(channel.movingMean(2).values()).variance()
                            + 1e-9)
                    * (1 + random.nextDouble());
            double cycles = 2 + 4 * random.nextDouble();
            double phase = random.nextDouble();
            for (int i = from; i < to; i++) {
                double share = (double) (i - from) / (to - from);
                values[i] = (float)
                        (level + size * Math.sin(Math.PI * share) * Math.sin(2 * Math.PI * (cycles * share + phase)));
            }
            return channel.with(values);
        });
    }
}
