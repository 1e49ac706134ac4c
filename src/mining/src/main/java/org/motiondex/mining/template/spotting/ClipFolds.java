package org.motiondex.mining.template.spotting;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.motiondex.mining.signal.Interval;

/**
 * Divides one label's clips for cross-validation. Folds are grouped by wearer, so that out-of-fold scores are those of
 * unseen people. When one wearer has all the examples, that wearer's time is cut halfway between the middles of
 * consecutive examples, and the parts go to the folds in turn.
 */
final class ClipFolds {
    /** The number of folds. Each costs one more ridge solution in every round of {@link TemplateFit}. */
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

    /** The fold of a time, in seconds from the start of one of a wearer's recordings. */
    int of(String wearer, double time) {
        int number = wearers.getOrDefault(wearer, 0);
        return (oneWearer && number == 0 ? Math.abs(Arrays.binarySearch(borders, time) + 1) : number) % COUNT;
    }

    double[] exampleLengths() {
        return examples.stream().mapToDouble(place -> place.interval.length()).toArray();
    }

    /** Whether any example can be held out. It is false when all are in fold 0, which every fit then needs. */
    boolean holdsOut() {
        return examples.stream().anyMatch(place -> of(place.wearer, place.interval.middle()) != 0);
    }
}
