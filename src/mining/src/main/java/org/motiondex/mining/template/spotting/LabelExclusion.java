package org.motiondex.mining.template.spotting;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.motiondex.mining.codec.Decoder;
import org.motiondex.mining.codec.Encoder;
import org.motiondex.mining.model.Corpus;

/**
 * Which labels exclude each other. Two that overlap in training, like a left and a right stride, may overlap in
 * matches. Any other two are <em>rivals</em>: they compete for time, and an example of one is a negative for the other.
 *
 * @param companions for each label, the labels that may overlap it
 */
record LabelExclusion(SortedMap<String, List<String>> companions) {
    /**
     * Two labels are companions when they overlap for more than this fraction of the total time of the one with less. A
     * smaller overlap is put down to imprecise borders. The value was set by trial.
     */
    private static final double LEAST_OVERLAP = 0.1;

    static LabelExclusion of(Corpus corpus) {
        Map<String, Double> seconds = new HashMap<>();
        Map<List<String>, Double> shared = new HashMap<>();
        for (Corpus.Recording recording : corpus.recordings()) {
            List<Corpus.Trial> open = new ArrayList<>();
            for (Corpus.Trial trial : recording.trials().stream()
                    .sorted(Comparator.comparingDouble(t -> t.interval().start()))
                    .toList()) {
                seconds.merge(trial.label(), trial.interval().length(), Double::sum);
                open.removeIf(
                        other -> other.interval().end() <= trial.interval().start());
                for (Corpus.Trial other : open) {
                    shared.merge(
                            List.of(trial.label(), other.label()),
                            trial.interval().overlap(other.interval()),
                            Double::sum);
                    shared.merge(
                            List.of(other.label(), trial.label()),
                            trial.interval().overlap(other.interval()),
                            Double::sum);
                }
                open.add(trial);
            }
        }
        SortedMap<String, List<String>> companions = new TreeMap<>();
        seconds.forEach((label, own) -> companions.put(
                label,
                seconds.entrySet().stream()
                        .filter(other -> shared.getOrDefault(List.of(label, other.getKey()), 0.0)
                                > LEAST_OVERLAP * Math.min(own, other.getValue()))
                        .map(Map.Entry::getKey)
                        .sorted()
                        .toList()));
        return new LabelExclusion(companions);
    }

    boolean excludes(String label, String other) {
        return !label.equals(other)
                && !companions.getOrDefault(label, List.of()).contains(other);
    }

    void write(Encoder out) {
        out.map(companions, labels -> out.list(labels, out::text));
    }

    static LabelExclusion read(Decoder in) {
        return new LabelExclusion(in.map(() -> in.list(in::text)));
    }
}
