package org.motiondex.mining.method;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.motiondex.mining.Refusal;
import org.motiondex.mining.model.Comparison;
import org.motiondex.mining.model.Query;
import org.motiondex.mining.model.RecordingSlice;
import org.motiondex.mining.signal.Interval;
import org.motiondex.mining.signal.Segmenter;
import org.motiondex.mining.signal.dtw.Alignment;
import org.motiondex.mining.signal.dtw.ChannelScaler;
import org.motiondex.mining.signal.dtw.DownsampledSignal;
import org.motiondex.mining.signal.dtw.Exemplar;

/**
 * Finds the portions that two slices have in common. The action in the first is cut into short probes, and each is
 * sought in the second by subsequence time warping. Consecutive probes with consecutive matches are joined.
 *
 * <p>No measurement of the constants is recorded.
 */
final class SharedPortions {
    /** A longer slice is refused, which bounds the time of a comparison. */
    private static final double LONGEST_SECONDS = 6 * 3600;

    /** The greatest length of a probe, and so the resolution of a portion. */
    private static final double PROBE_SECONDS = 2;

    /** Of more probes than this, an evenly spaced subset is used, which also bounds the time. */
    private static final int MOST_PROBES = 300;

    /** How much of a slice is read at once, which bounds the memory. */
    private static final double BLOCK_SECONDS = 240;

    /** The lowest {@link Alignment#fit} at which a probe counts as found. */
    private static final double LEAST_FIT = 0.6;

    /** A bonus to the fit of an alignment that continues the previous probe's, so that portions do not break up. */
    private static final double CONTINUITY = 0.1;

    private SharedPortions() {}

    static List<Comparison.Portion> of(RecordingSlice first, RecordingSlice second, ChannelScaler scaler) {
        if (Math.max(first.interval().length(), second.interval().length()) > LONGEST_SECONDS) {
            throw Refusal.invalid(
                    "An interval is too long to compare: it lasts over six hours. Give its start and end.");
        }
        List<Interval> probes = probes(first);
        List<Exemplar> exemplars = probes.stream()
                .map(probe -> new Exemplar(scaler.downsampled(first.source().read(probe))))
                .toList();
        List<List<Alignment>> places = Stream.<List<Alignment>>generate(ArrayList::new)
                .limit(probes.size())
                .toList();
        for (Interval block : second.interval().pieces(BLOCK_SECONDS)) {
            DownsampledSignal downsampled = scaler.downsampled(
                    second.source().read(block.widened(PROBE_SECONDS).within(second.interval())));
            IntStream.range(0, probes.size())
                    .parallel()
                    .forEach(p -> places.get(p).addAll(exemplars.get(p).places(downsampled, LEAST_FIT)));
        }
        List<Comparison.Portion> portions = new ArrayList<>();
        for (int p = 0; p < probes.size(); p++) {
            append(portions, probes.get(p), places.get(p), second.interval());
        }
        return portions;
    }

    private static List<Interval> probes(RecordingSlice slice) {
        Segmenter segmenter = new Segmenter(slice.source(), name -> true);
        List<Interval> actions = Interval.union(
                slice.interval().pieces(BLOCK_SECONDS).stream()
                        .flatMap(block -> segmenter.segments(block).stream())
                        .toList(),
                0);
        List<Interval> all = actions.stream()
                .flatMap(action -> action.pieces(PROBE_SECONDS).stream())
                .filter(p -> p.length() >= Query.SHORTEST_SECONDS)
                .toList();
        int count = Math.min(MOST_PROBES, all.size());
        return IntStream.range(0, count)
                .mapToObj(p -> all.get(p * all.size() / count))
                .toList();
    }

    private static void append(
            List<Comparison.Portion> portions, Interval probe, List<Alignment> places, Interval bounds) {
        Comparison.Portion last = portions.isEmpty() ? null : portions.get(portions.size() - 1);
        Predicate<Alignment> continues = place -> last != null
                && probe.start() - last.first().end() < 1e-6
                && Math.abs(place.interval().start() - last.second().end()) < probe.length() / 3;
        places.stream()
                .max(Comparator.comparingDouble(place -> place.fit() + (continues.test(place) ? CONTINUITY : 0)))
                .ifPresent(best -> {
                    Interval found = best.interval().within(bounds);
                    if (last != null && continues.test(best)) {
                        Interval both = new Interval(last.first().start(), probe.end());
                        portions.set(
                                portions.size() - 1,
                                new Comparison.Portion(
                                        both,
                                        new Interval(last.second().start(), found.end()),
                                        (last.score() * last.first().length() + best.fit() * probe.length())
                                                / both.length()));
                    } else {
                        portions.add(new Comparison.Portion(probe, found, best.fit()));
                    }
                });
    }
}
