package org.motiondex.mining.signal.orientation;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.motiondex.mining.signal.Channel;
import org.motiondex.mining.signal.Interval;
import org.motiondex.mining.signal.Moments;
import org.motiondex.mining.signal.Signal;
import org.motiondex.mining.signal.SignalSource;

/**
 * An interval of a recording with the signature of each node that has one there.
 *
 * <p>The lengths of the windows were set by trial, with the scores in docs/measurements.md in view, not by a systematic
 * search.
 *
 * @param signatures by the name of the node's accelerometer, such as {@code waist.acc}
 */
record SignatureWindow(Interval interval, SortedMap<String, Signature> signatures) {
    /** A recording of up to this length is taken to show one movement, and is one window. */
    private static final double WHOLE_SECONDS = 8;

    /**
     * Window lengths, which the slots cycle through, so that a query of any usual length finds exemplars of about its
     * own length.
     */
    private static final double[] SECONDS = {4, 1.5, 2.5, 4};

    private static final double LEAST_SLOT_SECONDS = 1.5;

    /** Bounds the samples that are in memory at once. */
    private static final int SLOTS_PER_READ = 32;

    /**
     * Divides a recording into slots, and takes from each the window whose acceleration has the highest variance. A
     * slot's length grows with the square root of the recording's: an hour has 600 slots, and a week 7,800.
     *
     * @param most how many slots to take at most, evenly spread; the others are not read
     */
    static List<SignatureWindow> of(SignalSource source, List<String> accelerometers, int most) {
        Set<String> nodes = accelerometers.stream().map(Channel::nodeOf).collect(Collectors.toSet());
        Predicate<String> wanted = name -> nodes.contains(Channel.nodeOf(name));
        if (source.span().length() <= WHOLE_SECONDS) {
            return signed(source.read(source.span(), wanted), accelerometers).stream()
                    .toList();
        }
        double seconds = Math.max(LEAST_SLOT_SECONDS, Math.sqrt(source.span().length()) / 10);
        List<Interval> all = source.covered().stream()
                .flatMap(c -> c.pieces(seconds).stream())
                .toList();
        int count = Math.min(most, all.size());
        List<Interval> slots = IntStream.range(0, count)
                .mapToObj(s -> all.get((int) ((s + 0.5) * all.size() / count)))
                .toList();
        List<SignatureWindow> windows = new ArrayList<>();
        for (int first = 0, next; first < count; first = next) {
            double start = slots.get(first).start();
            next = first + 1;
            while (next < count && slots.get(next).end() < start + SLOTS_PER_READ * seconds) {
                next++;
            }
            Signal around = source.read(new Interval(start, slots.get(next - 1).end()).widened(SECONDS[0]), wanted);
            for (int s = first; s < next; s++) {
                signed(around.read(liveliest(around, slots.get(s), SECONDS[s % SECONDS.length])), accelerometers)
                        .ifPresent(windows::add);
            }
        }
        return windows;
    }

    private static Interval liveliest(Signal signal, Interval slot, double seconds) {
        return slot.pieces(seconds).stream()
                .map(piece -> piece.widened((seconds - piece.length()) / 2))
                .map(window -> Map.entry(window, variance(signal, window)))
                .max(Map.Entry.comparingByValue())
                .orElseThrow()
                .getKey();
    }

    private static double variance(Signal signal, Interval window) {
        return signal.channels().stream()
                .filter(channel -> Channel.kindOf(channel.name()).endsWith("acc"))
                .mapToDouble(channel -> Moments.of(
                                channel.values(), (int) channel.track().indexAt(window.start()), (int)
                                        channel.track().indexAt(window.end()))
                        .variance())
                .sum();
    }

    private static Optional<SignatureWindow> signed(Signal signal, List<String> accelerometers) {
        SortedMap<String, Signature> signatures = new TreeMap<>();
        accelerometers.forEach(
                sensor -> Signature.of(signal, sensor).ifPresent(found -> signatures.put(sensor, found)));
        return signatures.isEmpty() ? Optional.empty() : Optional.of(new SignatureWindow(signal.span(), signatures));
    }

    /** The highest {@link Signature#movement} of any node. */
    double movement() {
        return signatures.values().stream()
                .mapToDouble(Signature::movement)
                .max()
                .orElse(0);
    }

    SignatureWindow turned(Orientation orientation) {
        SortedMap<String, Signature> turned = new TreeMap<>(signatures);
        turned.replaceAll(
                (sensor, signature) -> signature.turned(orientation.at(Channel.nodeOf(sensor), interval.middle())));
        return new SignatureWindow(interval, turned);
    }
}
