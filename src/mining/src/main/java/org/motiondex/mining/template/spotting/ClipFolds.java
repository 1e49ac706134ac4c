package org.motiondex.mining.template.spotting;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.motiondex.mining.signal.Interval;

/**
 * Divides one label's clips for cross-validation. Folds go by wearer, so that scores out of fold are those of people not
 * seen. When one wearer has all the examples, that wearer's time is divided between the examples.
 */
final class ClipFolds {
    static final int COUNT = 3;

    private final List<Place> examples;
    private final Map<String, Integer> wearers = new HashMap<>();
    private final boolean oneWearer;
    private final double[] borders;

    private record Place(String wearer, Interval interval) {}

    ClipFolds(String label, List<Clip> clips) {
        examples = clips.stream()
                .filter(clip -> clip.origin() == null)
                .flatMap(clip -> clip.examples(label).stream()
                        .filter(e -> e.overlap(clip.core()) > 0)
                        .map(example -> new Place(clip.wearer(), example)))
                .distinct()
                .toList();
        examples.forEach(place -> wearers.putIfAbsent(place.wearer, wearers.size()));
        oneWearer = wearers.size() == 1;
        clips.forEach(clip -> wearers.putIfAbsent(clip.wearer(), wearers.size()));
        double[] middles = examples.stream()
                .mapToDouble(place -> place.interval.middle())
                .sorted()
                .toArray();
        borders = IntStream.range(1, middles.length)
                .mapToDouble(m -> (middles[m - 1] + middles[m]) / 2)
                .toArray();
    }

    /** The fold of a time on a wearer's clock. */
    int of(String wearer, double time) {
        int number = wearers.getOrDefault(wearer, 0);
        return (oneWearer && number == 0 ? Math.abs(Arrays.binarySearch(borders, time) + 1) : number) % COUNT;
    }

    double[] exampleLengths() {
        return examples.stream().mapToDouble(place -> place.interval.length()).toArray();
    }

    /** False when fold 0 has all the examples, so that no fit can do without it. */
    boolean holdsOut() {
        return examples.stream().anyMatch(place -> of(place.wearer, place.interval.middle()) != 0);
    }
}
